// Mail both ways through the built gateway, with a terminal and a mail server in this process. Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { createTransport } from 'nodemailer';
import { checkLineSettings } from '../src/main/lines/settings';
import { Mailbox } from '../src/main/mailbox/mailbox';
import { textOfPages } from '../src/main/services/mail/compose';
import { encloser } from '../src/main/services/gateway/via';
import { Station } from '../src/main/station/station';
import { COMMAND_ENTRY } from '../test/support/entry';
import { freePort, loopbackServer } from '../test/support/loopback';
import { pagesOf } from '../test/support/pages';
import type { Figure } from './figure';
import { memoryOf, processorSeconds, scratchFolder, untilListening } from './measuring';

const [FEW, MANY] = [1000, 10_000];
/** So many go in before the first is waited for, so that the gateway always has a queue. */
const BURST = 500;
const PAGE = pagesOf(1, 1500);

/** Says yes to everything at once, and counts the mails. */
async function mailServer() {
  const server = await loopbackServer((socket) => {
    let inText = false;
    socket.setNoDelay().write('220 ready\r\n');
    createInterface(socket)
      .on('error', () => {})
      .on('line', (line) => {
        if (inText && line !== '.') return;
        server.taken += Number(inText);
        inText = !inText && line === 'DATA';
        socket.write(inText ? '354 go on\r\n' : '250 OK\r\n');
      });
  });
  return Object.assign(server, { taken: 0 });
}

export async function measure(): Promise<Figure[]> {
  const server = await mailServer();
  const [gateUrl, ownUrl] = [
    `xot://127.0.0.1:${await freePort()}`,
    `xot://127.0.0.1:${await freePort()}`,
  ];
  const port = await freePort();
  const flags = [
    ...['--listen', gateUrl, '--subscriber', `891234=${ownUrl}`, '--hourly-limit', '1000000'],
    ...['--smtp', `smtp://127.0.0.1:${server.port}`, '--smtp-listen', `smtp://127.0.0.1:${port}`],
    ...['--mail-from', 'teletex@gateway.example', '--home', scratchFolder()],
  ];
  const gateway = spawn(process.execPath, [COMMAND_ENTRY, 'gateway', ...flags], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const closed = once(gateway, 'close');
  const station = new Station(new Mailbox(undefined), {
    overrides: { identifier: '2627-891234=ALPHA' },
  });
  const sender = createTransport({
    host: '127.0.0.1',
    port,
    pool: true,
    maxConnections: 1,
    maxMessages: Infinity,
  });
  let [documents, passed] = [0, 0];
  station.watch(({ kind }) => (documents += Number(kind === 'received')));
  station.listen({ settings: checkLineSettings({ url: ownUrl }) });

  const request = {
    documents: [PAGE],
    recipients: [{ number: '1000' }],
    line: { settings: checkLineSettings({ url: gateUrl }) },
    enclose: encloser(['mailto:ada@example.org'], {}, () => {}),
  };
  const mail = {
    from: 'ada@example.org',
    to: 'teletex+891234@gateway.example',
    text: textOfPages(PAGE),
  };
  const passUpTo = async (count: number) => {
    while (passed < count) {
      for (let sent = 0; sent < BURST; sent++) await sender.sendMail(mail);
      for (let sent = 0; sent < BURST; sent++)
        await new Promise<void>((done) => station.send(request, done));
      passed += BURST;
      // Each letter brings a SEND-ACK, and each mail a DELIVER and its text.
      for (let waits = 0; server.taken < passed || documents < 3 * passed; waits++) {
        if (waits > 6000)
          throw new Error(`Of ${passed}, ${server.taken} mails and ${documents} documents came.`);
        await sleep(100);
      }
    }
    if (server.taken !== count || documents !== 3 * count) throw new Error('Something came twice.');
    return {
      cost: (1000 * processorSeconds(gateway.pid)) / count,
      peak: memoryOf(gateway.pid, 'VmHWM'),
    };
  };

  try {
    await untilListening(gateway);
    const [few, many] = [await passUpTo(FEW), await passUpTo(MANY)];
    const of = (count: number): string =>
      `${count.toLocaleString('en')} mails each way through the gateway`;
    return [
      { work: `${of(FEW)}: processor time for a pair`, value: few.cost, unit: 'ms' },
      {
        work: `${of(MANY)}: the same`,
        value: many.cost,
        unit: 'ms',
        target: 'Linear',
        met: many.cost <= 1.2 * few.cost,
      },
      { work: `${of(FEW)}: peak memory`, value: few.peak, unit: 'MiB' },
      {
        work: `${of(MANY)}: the same`,
        value: many.peak,
        unit: 'MiB',
        target: 'Flat',
        met: many.peak <= 1.2 * few.peak,
      },
    ];
  } finally {
    gateway.kill();
    sender.close();
    await Promise.all([closed, server.close(), new Promise<void>((done) => station.close(done))]);
  }
}
