import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { encodeWav, soundOf } from '../../../src/main/files/wav';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { demodulateAll, joined, randomOctets } from '../../support/audio';
import { installation } from '../../support/command';
import { pagesOf } from '../../support/pages';
import { needPackage } from '../../support/system-tools';
import { stationsByTelephone } from '../../support/telephones';

const V23 = { channel: 'v23', framing: 'start-stop' };
const OCTETS = randomOctets(100);
const WAV = Buffer.from(encodeWav(modulateBurst(V23, -13, OCTETS), 8000));

async function read(...chunks) {
  const pieces = [];
  for await (const samples of soundOf(chunks)) pieces.push(samples);
  return demodulateAll(V23, joined(...pieces));
}

test.for([
  '-b 8 -r 11025',
  '-b 24 -r 96000 -c 2',
  '-b 32 -r 22050 -c 3',
  '-e float -r 44100',
  '-e float -b 64 -c 4',
  '-e a-law',
  '-e mu-law -c 2',
])('a WAV file that sox writes to a pipe with %s is read', async (format, context) => {
  needPackage(context, 'sox');
  const words = `-D -t wav - -t wav ${format} - pad 0 1`.split(' ');
  const file = execFileSync('sox', words, { input: WAV, maxBuffer: 1 << 24, stdio: 'pipe' });
  expect(
    await read(file.subarray(0, 7), file.subarray(7, 300_001), file.subarray(300_001)),
  ).toEqual(OCTETS);
});

test('a recording whose size was never written, or that is cut short, gives what it has', async () => {
  expect(await read(Buffer.from(WAV).fill(0, 40, 44))).toEqual(OCTETS);
  expect((await read(WAV.subarray(0, 13_201))).subarray(0, 50)).toEqual(OCTETS.subarray(0, 50));
});

test.each([
  ['The file is empty', Buffer.alloc(0)],
  ['not a WAV file', Buffer.from('ID3 and so on')],
  ['header is damaged', WAV.subarray(0, 30)],
  ['compressed', Buffer.from(WAV).fill(0x55, 20, 21)],
  ['0 channels', Buffer.from(WAV).fill(0, 22, 24)],
  ['0 samples a second', Buffer.from(WAV).fill(0, 24, 28)],
])('a bad WAV file is refused: %s', async (sentence, file) => {
  await expect(read(file)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(sentence),
  });
});

test('frames and digits go to a WAV file and back', async () => {
  const { run, file } = installation();
  const [sync, frames] = [['--mode', 'v26bis', '--framing', 'sync'], '013f\n03ffff7e\n'];
  await run('modem', 'modulate', ...sync, file('in', frames), '--rate', 44_100, '-o', 'out.wav');
  expect((await run('modem', 'demodulate', ...sync, 'out.wav')).stdout).toBe(frames);
  await run('modem', 'modulate', '--mode', 'tones', file('in', '089 1234\n'), '-o', 'out.wav');
  expect(await run('modem', 'demodulate', ...sync, 'out.wav')).toMatchObject({
    status: 1,
    stderr: 'No v26bis data was found: the recording holds the keys 0891234.\n',
  });
  expect(
    await run('modem', 'modulate', ...sync, file('in', '013f\n01 3'), '-o', 'out.wav'),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Line 2 is not a frame'),
  });
});

test.each([
  ['v26bis', 'v22-call', 1, /^No v26bis data was found/],
  ['v21-call', 'v21-answer', 1, /^No v21-call data was found: the recording holds a V.21 modem/],
  ['v26bis', 'v22-answer', 0, /^Most of the sound is something else/],
  ['v23', 'v22-call', 0, /^The signal is poor/],
  ['v22-call', 'v22-call', 0, /^$/],
])('--mode %s on a recording of %s exits with %i', async (mode, channel, status, said) => {
  const { run, file } = installation();
  const octets = randomOctets(channel === 'v21-answer' ? 180 : 720);
  const sound = encodeWav(modulateBurst({ channel, framing: 'start-stop' }, -13, octets), 8000);
  const result = await run('modem', 'demodulate', '--mode', mode, file('in.wav', sound));
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(said) });
  expect(result.octets.length > 0).toBe(status === 0);
});

test('with 7E1 the parity is sent, and a character with the wrong one is marked', async () => {
  const { run, file } = installation();
  const options = ['--mode', 'v23', '--format', '7E1'];
  expect([
    ...(await read((await run('modem', 'modulate', ...options, file('in', 'AC'))).octets)),
  ]).toEqual([0x41, 0xc3]);
  const sound = encodeWav(modulateBurst(V23, -13, Uint8Array.of(0x41, 0x43, 0xc3)), 8000);
  expect(await run('modem', 'demodulate', ...options, file('in.wav', sound))).toMatchObject({
    stdout: 'A\x1aC',
    stderr: expect.stringContaining('wrong parity'),
  });
});

test('decode turns the sound of a call into its ladder', async () => {
  const [{ run, file }, sound] = [installation(), []];
  const { a, b, telephones } = stationsByTelephone({ modulation: 'v26bis', loss: 10, noise: -45 });
  telephones.overheard = (samples) => sound.push(samples.slice());
  b.listen();
  a.send(pagesOf(1));
  const { stdout, stderr } = await run(
    'decode',
    file('call.wav', encodeWav(joined(...sound), 8000)),
  );
  expect(stderr).toBe('Read as V.26 bis at 2400 bit/s.\n');
  expect(stdout).toMatch(/--> LAPB SABM[^]*<-- LAPB UA[^]*-->.*CSS[^]*<--.*RDEP[^]*--> LAPB DISC/);
});
