/**
 * The software modems beside other people's, on the same sound in the same run. It needs gcc,
 * libspandsp-dev, minimodem, direwolf and sox. Also draws docs/images/noise.svg.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sameOctets, toHex } from '../src/protocol/core/octets';
import { millisecondsOf } from '../src/protocol/dsp/audio';
import { octetDemodulator } from '../src/protocol/dsp/one-way';
import {
  demodulateAll,
  framesIn,
  joined,
  octetsRight,
  randomOctets,
  withNoise,
} from '../test/support/audio';
import { FSK, fromPcm, OtherModems, toPcm } from '../test/support/other-modems';
import { atLeast, type Figure } from './figure';
import { processorStopwatch } from './measuring';
import { drawNoise, type Panel } from './noise-chart';

const CHART = join('docs', 'images', 'noise.svg');
/** In dB, from where all read everything to where the others read little. */
const LEVELS = {
  v26bis: [12, 10, 9, 8, 7, 6, 5, 4],
  v23: [14, 12, 10, 8, 6, 4, 2],
  'v23-back': [0, -2, -4, -6, -8, -10, -12],
  'v21-call': [9, 6, 4, 2, 0, -2, -4],
  'v21-answer': [9, 6, 4, 2, 0, -2, -4],
};
const TITLES = {
  v23: 'V.23 forward',
  'v23-back': 'V.23 backward',
  'v21-call': 'V.21 channel 1',
  'v21-answer': 'V.21 channel 2',
};

/** Sound over processor time, in packets of 20 ms as on a call: the best of five. */
function timesRealTime(channel, sound: Float32Array): number {
  const rounds = Math.ceil(60_000 / millisecondsOf(sound.length));
  const runs = Array.from({ length: 5 }, () => {
    const elapsed = processorStopwatch();
    for (let round = 0; round < rounds; round++) {
      const sink = { octet() {}, carrierChanged() {} };
      const demodulator = octetDemodulator({ channel, framing: 'start-stop' }, sink);
      for (let at = 0; at < sound.length; at += 160)
        demodulator.receive(sound.subarray(at, at + 160));
    }
    return elapsed();
  });
  return (rounds * millisecondsOf(sound.length)) / Math.min(...runs);
}

function speed(
  title: string,
  channel,
  sound: Float32Array,
  least: number,
  peer: string,
  time: number,
): Figure {
  const value = timesRealTime(channel, sound);
  const theirs = Math.round(millisecondsOf(sound.length) / time);
  const work = `Demodulating ${title} (${peer}: ${theirs})`;
  return atLeast(least, { work, value, unit: 'times real time' });
}

function v26(others: OtherModems, panels: Panel[]): Figure[] {
  const texts = Array.from({ length: 100 }, (_, at) =>
    Buffer.from(randomOctets(84, at)).toString('base64').slice(0, 111),
  );
  const clean = others.direwolfSends(texts);
  const sent = new Set(others.direwolfReads(clean, '-J', 8000).map(toHex));
  const time = others.milliseconds;
  const right = (frames): number => frames.filter((frame) => sent.has(toHex(frame))).length;
  const levels = LEVELS.v26bis;
  const sounds = levels.map((level) => withNoise(clean, level));
  const ours = sounds.map((sound) => right(framesIn(sound, { channel: 'v26bis', nrzi: true })));
  const direwolf = sounds.map((sound) => right(others.direwolfReads(sound)));
  panels.push({
    title: 'V.26 bis: frames of 128 octets',
    levels,
    curves: { Teletex: ours, direwolf },
  });
  const at = levels.indexOf(8);
  return [
    atLeast(90, {
      work: `V.26 bis: 128-octet frames read at 8 dB (direwolf: ${direwolf[at]}%)`,
      value: ours[at],
      unit: '%',
    }),
    speed('V.26 bis', 'v26bis', clean, 200, 'direwolf', time),
  ];
}

function fsk(channel: keyof typeof FSK, others: OtherModems, panels: Panel[]): Figure[] {
  const [{ preset }, levels, title] = [FSK[channel], LEVELS[channel], TITLES[channel]];
  const octets = randomOctets(1000);
  const clean = fromPcm(others.spandsp(['fsk-send', preset], octets));
  const sounds = levels.map((level) => withNoise(clean, level));
  const curve = (read): number[] => sounds.map((sound) => octetsRight(read(sound), octets) / 10);
  const curves = {
    Teletex: curve((sound) => demodulateAll({ channel, framing: 'start-stop' }, sound)),
    minimodem: curve((sound) => others.minimodemReads(channel, sound)),
    libspandsp: curve((sound) => others.spandsp(['fsk-read', preset], toPcm(sound))),
  };
  if (channel !== 'v21-answer') panels.push({ title: `${title}: octets`, levels, curves });
  const best = levels.map((_, at) => Math.max(curves.minimodem[at], curves.libspandsp[at]));
  const value = curves.Teletex.filter((ours, at) => ours >= best[at]).length;
  const pairs = levels
    .map((level, at) => `${level} dB ${curves.Teletex[at]}/${best[at]}`)
    .join(', ');
  return [
    {
      work: `${title}: as many octets as the better peer (per cent, ours/theirs: ${pairs})`,
      value,
      unit: 'noise levels',
      target: `All ${levels.length}`,
      met: value === levels.length,
    },
    speed(title, channel, clean, 1000, 'libspandsp', others.milliseconds),
  ];
}

async function v22(role: 'caller' | 'called', others: OtherModems): Promise<Figure[]> {
  const octets = randomOctets(10_000);
  // Both send at -14 dBm0.
  const call = await others.callV22({ role, octets, noise: -14 - 14 });
  const wrong = (heard): number =>
    sameOctets(Uint8Array.from(heard), octets) ? 0 : octets.length - octetsRight(heard, octets);
  const value = wrong(call.weHeard);
  const channel = role === 'caller' ? 'v22bis-answer' : 'v22bis-call';
  return [
    {
      work: `V.22 bis as the ${role} end with libspandsp, 100,000 bits at 14 dB (it had ${wrong(call.theyHeard)})`,
      value,
      unit: 'wrong octets',
      target: 'Trains, and none',
      met: value === 0 && call.how === 'V.22 bis at 2400 bit/s',
    },
    speed(
      `V.22 bis as the ${role} end`,
      channel,
      joined(...call.sound),
      200,
      'libspandsp',
      others.milliseconds,
    ),
  ];
}

export async function measure(): Promise<Figure[]> {
  const others = new OtherModems();
  try {
    if (!others.buildSpandsp()) throw new Error('This benchmark needs gcc and libspandsp-dev.');
    const panels: Panel[] = [];
    const figures = [
      ...v26(others, panels),
      ...Object.keys(FSK).flatMap((channel) => fsk(channel, others, panels)),
      ...(await v22('caller', others)),
      ...(await v22('called', others)),
    ];
    writeFileSync(CHART, drawNoise(panels));
    return figures;
  } finally {
    others.remove();
  }
}
