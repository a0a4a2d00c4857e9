import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { COMMAND_ENTRY } from '../../../support/entry';
import { temporaryFolder } from '../../../support/folders';
import { needPackage } from '../../../support/system-tools';
import { tcpHost } from '../../../support/videotex-hosts';

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 });

test('in a console, keys and clicks reach the service, and the console is given back', async (context) => {
  needPackage(context, 'socat');
  const host = await tcpHost('\x0c1 Horaires \x1bX secret\x1b_ \x0e\x21\x0f\x1b]0;title\x07');
  onTestFinished(() => host.close());
  const command = 'exec "$NODE" "$ENTRY" videotex call "$SERVICE"';
  const env = {
    ...process.env,
    TELETEX_HOME: temporaryFolder(),
    NODE: process.execPath,
    ENTRY: COMMAND_ENTRY,
    SERVICE: host.url,
    RUN: command,
  };
  const socat = spawn('socat', ['STDIO', 'SYSTEM:eval $RUN,pty,setsid,ctty,stderr'], { env });
  onTestFinished(() => socat.kill());
  let shown = '';
  socat.stdout.setEncoding('utf8').on('data', (text) => (shown += text));

  await until(() => shown.includes('Horaires'));
  expect([shown.includes('🬀'), shown.includes('secret'), shown.includes('\x1b]')]).toEqual([
    true,
    false,
    false,
  ]);
  socat.stdin.write('aé\x1b[6~\x1b[<0;5;1M\x1dr');
  await until(() => shown.includes('secret') && host.heard.endsWith('\x13A'));
  expect(host.heard).toBe('A\x19Be\x13H1\x13A');

  socat.stdin.write('\x03');
  await once(socat, 'close');
  expect(shown.split('\x1b[?1049l')[1]).toMatch(/Horaires.*has ended/s);
});
