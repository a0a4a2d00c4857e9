// The built command in real processes. It reads /proc, and so runs on Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Mailbox } from '../src/main/mailbox/mailbox';
import { openLineAccess } from '../src/main/lines/kinds';
import { checkLineSettings } from '../src/main/lines/settings';
import { Station } from '../src/main/station/station';
import { systemClock } from '../src/main/system-clock';
import { startLink } from '../src/protocol/stack/data-link';
import { COMMAND_ENTRY } from '../test/support/entry';
import { freePort } from '../test/support/loopback';
import { startModemPair } from '../test/support/modem-pair';
import { pagesOf } from '../test/support/pages';
import { median, percentOfCore, memoryOf, scratchFolder, untilListening } from './measuring';
import { atMost, type Figure, under } from './figure';

const folder = scratchFolder();
let homes = 0;

const command = (...words: string[]): string[] => [
  COMMAND_ENTRY,
  '--home',
  join(folder, `${++homes}`),
  ...words,
];

async function seconds(words: string[]): Promise<number> {
  const start = performance.now();
  const [status] = await once(spawn(process.execPath, words, { stdio: 'ignore' }), 'close');
  if (status !== 0) throw new Error(`${words.join(' ')} ended with ${status}`);
  return (performance.now() - start) / 1000;
}

async function listening<Result>(
  line: string,
  work: (pid: number) => Promise<Result>,
): Promise<Result> {
  const listener = spawn(process.execPath, command('listen', '--line', line), {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const closed = once(listener, 'close');
  try {
    await untilListening(listener);
    return await work(listener.pid);
  } finally {
    listener.kill();
    await closed;
  }
}

const xotAddress = async (): Promise<string> => `xot://127.0.0.1:${await freePort()}`;

async function startUp(): Promise<Figure[]> {
  const [bare, list]: number[][] = [[], []];
  for (let run = 0; run < 21; run++) {
    bare.push(await seconds(['-e', '0']));
    list.push(await seconds(command('list')));
  }
  const value = median(list) / median(bare);
  const work = '`teletex list` on an empty home, against `node -e 0`';
  return [atMost(2, { work, value, unit: 'times' })];
}

async function transfer(pages: number): Promise<Figure[]> {
  const file = join(folder, `${pages}.txt`);
  const text = 'The quick brown fox jumps over the lazy dog. '.repeat(2).slice(0, 66);
  writeFileSync(file, `${text}\n`.repeat(55 * pages));
  const line = await xotAddress();
  return listening(line, async (pid) => {
    const runs: number[] = [];
    while (runs.length < 3)
      runs.push(await seconds(command('send', file, '--to', '1', '--line', line)));
    const value = median(runs);
    const work = `${pages} full pages over XOT on loopback`;
    const whole = { work: `${work}: the whole \`send\``, value, unit: 's' };
    return [
      pages === 999 ? atMost(2, whole) : whole,
      { work: `${work}: the listener's peak memory`, value: memoryOf(pid, 'VmHWM'), unit: 'MiB' },
    ];
  });
}

async function manyCalls(): Promise<Figure[]> {
  const line = { settings: checkLineSettings({ url: await xotAddress() }) };
  const station = new Station(new Mailbox(undefined));
  const request = { documents: [pagesOf(1, 1500)], recipients: [{ number: '1' }], line };
  return listening(line.settings.url, async (pid) => {
    const after = async (calls: number): Promise<[number, number]> => {
      for (let call = 0; call < calls; call++) {
        await new Promise<void>((done) => station.send(request, done));
      }
      await sleep(500);
      return [memoryOf(pid, 'VmRSS'), readdirSync(`/proc/${pid}/fd`).length];
    };
    const [[warm, handlesBefore], [later, handlesAfter]] = [await after(1000), await after(1000)];
    if (station.mailbox.documents.count({ folder: 'sent' }) !== 2000)
      throw new Error('A call failed');
    const [grown, handles] = [later - warm, handlesAfter - handlesBefore];
    const work = 'A second 1,000 calls through one listener';
    return [
      { work: `${work}: more memory`, value: grown, unit: 'MiB', target: 'flat', met: grown < 5 },
      {
        work: `${work}: more file handles`,
        value: handles,
        unit: '',
        target: 'none',
        met: handles <= 0,
      },
    ];
  });
}

async function idle(): Promise<Figure[]> {
  const modems = await startModemPair({ bitsPerSecond: 2400, halfDuplex: true, turnRound: 100 });
  const settings = checkLineSettings({ url: `serial:${modems.a}` });
  const [waiting, called] = await listening(`serial:${modems.b}`, async (pid) => {
    const before = await percentOfCore(pid);
    const access = openLineAccess(settings, systemClock, () => undefined);
    await new Promise<void>((opened, failed) => {
      const user = { opened, next: () => undefined, received() {}, reset() {}, closed() {} };
      const starter = { started: ({ link }) => link.attach(user), failed, traffic() {} };
      access.dial('1', {
        connected: (line) => startLink(line, settings, { role: 'caller' }, systemClock, starter),
        failed,
      });
    });
    const during = await percentOfCore(pid);
    if (!modems.pair.b.offHook) throw new Error('The idle call did not last');
    await new Promise<void>((closed) => access.close(closed));
    return [before, during];
  }).finally(modems.stop);
  const unit = '% of a core';
  return [
    under(1, { work: 'Listening on a modem', value: waiting, unit }),
    under(5, { work: 'An idle LAPX call', value: called, unit }),
  ];
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const part of [startUp, () => transfer(100), () => transfer(999), manyCalls, idle]) {
    figures.push(...(await part()));
  }
  return figures;
}
