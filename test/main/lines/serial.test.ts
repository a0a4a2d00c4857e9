import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SerialPort } from 'serialport';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { probeModem } from '../../../src/main/lines/probe';
import { listPorts } from '../../../src/main/lines/serial/list';
import { keepPromisesRunning } from '../../../src/main/lines/serial/binding';
import { openFault } from '../../../src/main/lines/serial/faults';
import { systemClock } from '../../../src/main/system-clock';
import { temporaryFolder } from '../../support/folders';
import { freePort } from '../../support/loopback';
import { pseudoTerminal, startModemPair } from '../../support/modem-pair';
import { needPackage } from '../../support/system-tools';
import { AWKWARD, call, converse, listen, until } from './support';

vi.mock('node:fs/promises', { spy: true });

async function modemPair(context) {
  needPackage(context, 'socat');
  const modems = await startModemPair({ bitsPerSecond: 38400 });
  onTestFinished(modems.stop);
  return modems;
}

async function cable(context) {
  needPackage(context, 'socat');
  const path = join(temporaryFolder(), 'port');
  const terminal = await pseudoTerminal(path);
  onTestFinished(() => (terminal.output.resume(), terminal.close()));
  return { path, ...terminal };
}

describe('modems on pseudo-terminals', () => {
  test('a listener takes call after call', async (context) => {
    const { a, b } = await modemPair(context);
    const listener = await listen(`serial:${b}`, 'hayes');
    for (let count = 0; count < 2; count++) {
      const { end } = await call(`serial:${a}`, 'hayes', { baud: 19200 });
      expect(end.line.bitsPerSecond).toBe(19200);
      expect((await converse(end, listener)).text).toContain(AWKWARD);
    }
  });

  test('unplugging ends the call, and the line comes back with the plug', async (context) => {
    const { a, b, plug, unplug } = await modemPair(context);
    const listener = await listen(`serial:${b}`, 'hayes');
    const first = await call(`serial:${a}`, 'hayes');
    const far = await until(() => listener.ends[0]);
    await unplug('b');
    await until(() => far.closings === 1 && first.end.closings === 1);
    expect([far.fault.code, first.end.fault.code]).toEqual(['unplugged', 'carrier-lost']);
    await plug('b');
    await until(() => listener.news.at(-1) === 'ready');
    const { end } = await call(`serial:${a}`, 'hayes');
    expect((await converse(end, listener)).text).toContain(AWKWARD);
  });

  test('a probe names the modem, and finds a port that is in use locked', async (context) => {
    const { a } = await modemPair(context);
    const probe = () =>
      probeModem({ url: `serial:${a}`, modem: 'hayes', stack: 'lapb' }, systemClock, () => {});
    expect(await probe()).toBe('Teletex simulated modem');
    await listen(`serial:${a}`, 'hayes');
    await expect(probe()).rejects.toMatchObject({ code: 'port-locked' });
  });

  test('a port whose lock lingers is waited for', async (context) => {
    const { a } = await modemPair(context);
    const holder = await SerialPort.binding.open({ path: a, baudRate: 9600 });
    // The first timer is the pause after a refusal, and the lock goes before it ends.
    const clock = {
      now: systemClock.now,
      after: (delay, action) =>
        systemClock.after(delay, () => (holder.isOpen ? holder.close().then(action) : action())),
    };
    const name = await probeModem(
      { url: `serial:${a}`, modem: 'hayes', stack: 'lapb' },
      clock,
      () => {},
    );
    expect([name, holder.isOpen]).toEqual(['Teletex simulated modem', false]);
  });

  test("a modem behind Debian's ser2net is reached by RFC 2217", async (context) => {
    needPackage(context, 'ser2net');
    const { a, b } = await modemPair(context);
    const port = await freePort();
    const file = join(dirname(a), 'ser2net.yaml');
    const lines = [
      'connection: &modem',
      `  accepter: telnet(rfc2217),tcp,127.0.0.1,${port}`,
      `  connector: serialdev,${a},9600n81,local`,
    ];
    writeFileSync(file, `%YAML 1.1\n---\n${lines.join('\n')}\n`);
    const server = spawn('ser2net', ['-n', '-u', '-c', file], { stdio: 'ignore' });
    onTestFinished(() => (server.kill('SIGKILL'), once(server, 'close')));
    const listener = await listen(`serial:${b}`, 'hayes');
    const { end, fault } = await until(async () => {
      const attempt = await call(`rfc2217://127.0.0.1:${port}`, 'hayes');
      return attempt.fault?.code !== 'refused' && attempt;
    });
    expect(fault).toBeUndefined();
    expect((await converse(end, listener)).text).toContain(AWKWARD);
  });
});

describe('a port with no modem', () => {
  test('gives its line at once, with no keying where there are no circuits', async (context) => {
    const { path, input } = await cable(context);
    const { end } = await call(`serial:${path}`, 'none', { stack: 'lapx' });
    input.write('hello');
    await until(() => end.text === 'hello');
    expect(end.line).toMatchObject({ bitsPerSecond: 9600, keying: undefined });
  });

  test('a write that is held up goes on, although something was read meanwhile', async (context) => {
    const { path, input, output } = await cable(context);
    const { end } = await call(`serial:${path}`, 'none', { baud: 4_000_000 });
    input.write('x'.repeat(100));
    end.line.write(new Uint8Array(500_000));
    await until(() => end.text.length === 100);
    expect(end.line.congested).toBe(true);
    let heard = 0;
    output.on('data', (data) => (heard += data.length));
    await until(() => heard === 500_000 && !end.line.congested);
  });
});

describe('a port that cannot be opened', () => {
  test('is missing', async () => {
    const path = process.platform === 'win32' ? 'COM249' : join(temporaryFolder(), 'ttyUSB9');
    const { fault } = await call(`serial:${path}`, 'hayes');
    expect(fault.message).toContain(`${path} does not exist`);
  });

  test('on Windows, under a name from Linux: a name of the right kind is suggested', () => {
    const error = new Error('Opening /dev/ttyUSB0: Unknown error code 3');
    expect(openFault(error, '/dev/ttyUSB0', 9600, 'win32').message).toMatch(/not exist.*COM3/);
    expect(openFault(error, '/dev/ttyUSB0', 9600, 'linux').message).not.toContain('COM3');
  });

  test.skipIf(process.platform === 'win32')('is a file or a folder', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'file'), '');
    for (const path of [folder, join(folder, 'file')]) {
      expect((await call(`serial:${path}`, 'hayes')).fault.code).toBe('not-a-port');
    }
  });

  test.each([
    ['Error: Permission denied, cannot open /dev/ttyS0', 'no-permission'],
    ['Error: Device or resource busy, cannot open /dev/ttyS0', 'port-locked'],
    ['Opening COM3: Access denied', 'port-locked'],
    ['Opening COM3: File not found', 'no-port'],
    ['Opening COM3:: Unknown error code 123', 'no-port'],
    ['Opening COM3: Unknown error code 32', 'port-locked'],
    ['Opening COM3: Unknown error code 31', 'port-failed'],
    ['Open (GetCommState): Unknown error code 1', 'not-a-port'],
  ])('%s', (message, code) => {
    expect(openFault(new Error(message), 'port', 9600).code).toBe(code);
  });
});

test.each([
  ['24.24.0', 0],
  ['26.3.1', 0],
  ['26.4.0', 1],
  ['26.10.0', 1],
  ['27.0.0', 1],
])('on Node %s a port with no poller has %i timer, until it is closed', (node, timers) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const binding = { isOpen: true };
  keepPromisesRunning(binding, node);
  vi.advanceTimersByTime(100);
  expect(vi.getTimerCount()).toBe(timers);
  binding.isOpen = false;
  vi.advanceTimersByTime(100);
  expect(vi.getTimerCount()).toBe(0);
});

describe('the list of ports', () => {
  function systemList() {
    const list = vi.spyOn(SerialPort, 'list');
    onTestFinished(() => list.mockRestore());
    return list;
  }

  test('is in the order of their numbers, with makers, and with cu. names on macOS', async () => {
    systemList().mockResolvedValue([
      { path: 'COM10' },
      { path: 'COM9', manufacturer: 'FTDI' },
      { path: '/dev/tty.usbmodem1' },
    ]);
    expect(await listPorts()).toEqual([
      { path: '/dev/cu.usbmodem1' },
      { path: 'COM9', description: 'FTDI' },
      { path: 'COM10' },
    ]);
  });

  test('is read from /dev on a system without udev', async () => {
    systemList().mockRejectedValue(new Error('spawn udevadm ENOENT'));
    const names = ['null', 'tty', 'tty1', 'ttyUSB10', 'ttyUSB2', 'ttyS0', 'ttyACM0'];
    vi.mocked(readdir).mockResolvedValueOnce(names);
    expect((await listPorts()).map(({ path }) => path)).toEqual([
      '/dev/ttyACM0',
      '/dev/ttyS0',
      '/dev/ttyUSB2',
      '/dev/ttyUSB10',
    ]);
  });
});
