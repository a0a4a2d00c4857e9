import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { answerChallenge, readChallenge } from '../../../src/protocol/sip/digest';
import { readUri, sipUri } from '../../../src/protocol/sip/fields';
import { decodeSip, header } from '../../../src/protocol/sip/message';
import { SipStream } from '../../../src/protocol/sip/stream';
import { hash, scene } from './scripted-peer';

const INVITE = [
  'INVITE sip:620@192.0.2.1 SIP/2.0',
  'v: SIP/2.0/UDP a;branch=z9hG4bK1',
  'F  : "x" <sip:a@b>',
  '\t;tag=1',
  't: sip:620@b',
  'i: id',
  'cseq: 7 INVITE',
  'l: 5',
  '',
  'G.711',
].join('\r\n');

const decode = (text) => decodeSip(latin1Octets(text));

describe('a message', () => {
  it('may have compact names, folded lines, bare line feeds and octets after its body', () => {
    for (const text of [`\r\n${INVITE}junk`, INVITE.replaceAll('\r', '')]) {
      expect(decode(text)).toMatchObject({ method: 'INVITE', body: 'G.711' });
      expect(header(decode(text), 'From')).toBe('"x" <sip:a@b> ;tag=1');
    }
  });

  it.each([
    ['a short body', INVITE.slice(0, -1)],
    ['a negative length', INVITE.replace('l: 5', 'l: -5')],
    ['no Call-ID', INVITE.replace('i: id\r\n', '')],
    ['two methods', INVITE.replace('7 INVITE', '7 BYE')],
    ['a bare CR', INVITE.replace('i: id', 'i: id\rContact: x')],
    ['too many headers', INVITE.replace('i: id', `i: id${'\r\nx: y'.repeat(200)}`)],
    ['too many octets', INVITE + ' '.repeat(16_384)],
  ])('is dropped for %s', (_, text) => expect(decode(text)).toBeUndefined());

  it('keeps a user name inside its URI', () => {
    expect(sipUri('+49#>\r\n@', 'h')).toBe('sip:+49%23%3E%0D%0A%40@h');
    expect(readUri('sip:%2A1;x=y@[::1]:7;lr')).toEqual({ user: '*1', host: '::1', port: 7 });
  });

  it('never makes the agent throw or wait for ever, however it is damaged', () => {
    const piece = fc.constantFrom(...'<>";,:@\\=% \t\r\n\0\xff', '\r\n', 'tag=', '9'.repeat(30));
    const edits = fc.array(fc.tuple(fc.nat(INVITE.length), fc.nat(4), piece), { maxLength: 6 });
    fc.assert(
      fc.property(edits, (changes) => {
        const { agent, flow, clock, state, answer } = scene();
        const splice = (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut);
        agent.receive(latin1Octets(changes.reduce(splice, INVITE)), flow);
        if (state.incoming.length > 0) answer();
        clock.advance(100_000);
        expect([agent.busy, clock.pending]).toEqual([false, 0]);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a TCP stream', () => {
  it('is cut into the same messages wherever its reads end', () => {
    const text = `\r\n\r\n${INVITE}${INVITE}\r\n${INVITE}`;
    for (const size of [1, 2, 3, 50, text.length]) {
      const stream = new SipStream();
      const reads = text.match(RegExp(`[^]{1,${size}}`, 'g'));
      const messages = reads.flatMap((read) => stream.push(latin1Octets(read)));
      expect(messages.map(latin1Text)).toEqual([INVITE, INVITE, INVITE]);
    }
  });

  it.each(['x'.repeat(16_385), INVITE.replace('l: 5', 'l: 99999'), INVITE.replace('l: 5', 'l: x')])(
    'is given up when it is not SIP (%#)',
    (text) => expect(new SipStream().push(latin1Octets(text))).toBeUndefined(),
  );
});

describe('a digest', () => {
  const answer = (challenge, password, cnonce) =>
    answerChallenge(
      readChallenge(challenge),
      { user: 'Mufasa', password },
      { method: 'GET', uri: '/dir/index.html', cnonce },
      hash,
    );
  const CHALLENGE = 'Digest realm="testrealm@host.com", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093"';

  it('is that of RFC 2617 §3.5, and echoes the opaque value', () => {
    const line = answer(
      `${CHALLENGE}, qop="auth,auth-int", opaque="5c,\\"c"`,
      'Circle Of Life',
      '0a4f113b',
    );
    expect(line).toContain('response="6629fae49393a05397450978507c4ef1"');
    expect(line).toContain('qop=auth, nc=00000001, cnonce="0a4f113b", opaque="5c,\\"c"');
  });

  it('is that of RFC 2069 when no protection is named', () => {
    const line = answer(CHALLENGE, 'CircleOfLife', 'unused');
    expect(line).toContain('response="1949323746fe6a43ef61f9606e7febea"');
    expect(line).not.toContain('cnonce');
  });

  it('is that of RFC 7616 §3.9.1 with SHA-256', () => {
    const challenge =
      'Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=SHA-256, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"';
    expect(
      answer(challenge, 'Circle of Life', 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ'),
    ).toContain('753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1');
  });
});
