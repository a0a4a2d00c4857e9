/** Mail as other people's programs write it. */
export const messageIdOf = (text) => /^Message-ID:\s*(<.*>)/im.exec(text)[1];

export const letter = (fields, body = 'Hello') =>
  `${Object.entries({ From: 'Bob <bob@example.org>', To: 'ada+teletex@example.org', ...fields })
    .map(([name, value]) => `${name}: ${value}\n`)
    .join('')}\n${body}\n`;

const report = (fields, type, parts) =>
  letter(
    { ...fields, 'Content-Type': `multipart/report; report-type=${type}; boundary=b` },
    `${[['text/plain', 'A report.'], ...parts].map(([kind, text]) => `--b\nContent-Type: ${kind}\n\n${text}\n`).join('')}--b--`,
  );

/** After the examples of RFC 3464. */
export const bounce = (about, action = 'failed', status = '5.2.2') =>
  report({ From: 'MAILER-DAEMON@example.org', To: 'ada@example.org' }, 'delivery-status', [
    [
      'message/delivery-status',
      `Reporting-MTA: dns; example.org\n\nFinal-Recipient: rfc822; bob@example.org\nAction: ${action}\nStatus: ${status}\nDiagnostic-Code: smtp; 552 Over quota\n`,
    ],
    ['text/rfc822-headers', `Message-ID: ${about}\n`],
  ]);

/** After the example of RFC 8098. */
export const receipt = (about) =>
  report({}, 'disposition-notification', [
    [
      'message/disposition-notification',
      `Final-Recipient: rfc822;bob@example.org\nOriginal-Message-ID: ${about}\nDisposition: manual-action/MDN-sent-manually; displayed\n`,
    ],
  ]);
