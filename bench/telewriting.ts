/** Telewriting between two terminals on the simulated telephone line, on the virtual clock. */
import { execFileSync } from 'node:child_process';
import { levelOf, meanSquare, samplesIn } from '../src/protocol/dsp/audio';
import { distanceFromLine } from '../src/protocol/t150/lines';
import { speechLevel } from '../src/protocol/t150/procedure/speech';
import { fromPcm } from '../test/support/other-modems';
import { hasCommand } from '../test/support/system-tools';
import { drawn, handwriting, PEN, planStroke, twoTerminals } from '../test/support/telewriting';
import type { Figure } from './figure';

const SECONDS = 60;
const SEEDS = [1, 2, 3, 4, 5];
const SENTENCES = [
  'The gear that I am drawing now sits on the second shaft, just behind the clutch, and its teeth are cut at thirty degrees. ',
  'Yes, I see it, but please show me where the spring is fixed, because my own sheet has three screws there. ',
];

/** In seconds: the longest that a point of the pen waits until the far sheet has a trace up to it. */
function write(seed: number, coding: string, prepare?: (pair) => void) {
  const arrivals: number[][] = [];
  const pair = twoTerminals({
    echo: prepare && 15,
    changed: () => {
      const at = pair.b.sheet.entries.length - 1;
      const times = (arrivals[at] ??= []);
      const points = pair.b.sheet.entries[at]?.points ?? [];
      while (times.length < points.length) times.push(pair.clock.now());
    },
  });
  const { clock, a, b } = pair;
  prepare?.(pair);
  let time = 0;
  const strokes = handwriting(SECONDS, seed).map(({ points, pause }) => {
    const start = time;
    time += pause + planStroke(clock, a, points, { ...PEN, coding }, time);
    return { points, start };
  });
  clock.advance(time + 60_000);
  const [lags, errors] = [[], []];
  strokes.forEach(({ points, start }, stroke) => {
    const seen = b.sheet.entries[stroke]?.points ?? [];
    const apart = (point, at: number): number =>
      distanceFromLine(point, seen[at - 1] ?? seen[at], seen[at]);
    for (const [sample, segment] of matching(points, seen.length, apart).entries()) {
      lags.push((arrivals[stroke][segment] - start - 25 * sample) / 1000);
      errors.push(apart(points[sample], segment));
    }
  });
  const alike = JSON.stringify(drawn(a)) === JSON.stringify(drawn(b));
  const whole = alike && drawn(b).length === strokes.length;
  return {
    lags: whole ? lags : [Infinity],
    errors,
    faults: b.session.counts.damaged + Number(!whole),
  };
}

/** For each sample, the segment that shows it: of all pairings that keep the order, the closest. */
function matching(samples, segments: number, apart): number[] {
  let best = Array.from({ length: segments }, () => ({ cost: 0, path: [] }));
  for (const sample of samples) {
    let before = best[0];
    best = best.map((here, at) => {
      if (here.cost < before.cost) before = here;
      return { cost: before.cost + apart(sample, at), path: [...before.path, at] };
    });
  }
  return best.reduce((one, other) => (other.cost < one.cost ? other : one), best[0])?.path ?? [];
}

function spoken(end: number): Float32Array {
  const words = ['-v', end ? 'en+f3' : 'en', '--stdout', SENTENCES[end].repeat(14)];
  const options = { maxBuffer: 1 << 26, stdio: 'pipe' } as const;
  const input = execFileSync('espeak-ng', words, options);
  const raw = ['-D', '-t', 'wav', '-', '-t', 's16', '-r', '8000', '-'];
  const samples = fromPcm(execFileSync('sox', raw, { ...options, input })).slice(
    0,
    samplesIn(1000 * (SECONDS + 5)),
  );
  const gain = 10 ** ((speechLevel(-13) - levelOf(meanSquare(samples))) / 20);
  return samples.map((sample) => gain * sample);
}

function faultsBesideSpeech(): number {
  const voices = [spoken(0), spoken(1)];
  const talk = ({ clock, a, b }): void =>
    [a, b].forEach(({ session }, end) => {
      session.setMicrophone(true);
      for (let time = 0; samplesIn(time) < voices[end].length; time += 20) {
        const piece = voices[end].subarray(samplesIn(time), samplesIn(time + 20));
        clock.after(time, () => session.speak(piece));
      }
    });
  return SEEDS.reduce((sum, seed) => sum + write(seed, 'zone', talk).faults, 0);
}

export function measure(): Figure[] {
  const figures = ['zone', 'chain'].flatMap((coding): Figure[] => {
    const runs = SEEDS.map((seed) => write(seed, coding));
    const [lags, errors] = [runs.flatMap((run) => run.lags), runs.flatMap((run) => run.errors)];
    const mean = (values: number[]): number =>
      values.reduce((sum, each) => sum + each) / values.length;
    const worst = Math.max(...lags);
    const work = `Handwriting in ${coding} coding`;
    return [
      {
        work: `${work}: behind the pen, at worst`,
        value: worst,
        unit: 's',
        ...(coding === 'zone' && { target: '1 s or less', met: worst <= 1 }),
      },
      { work: `${work}: behind the pen, on average`, value: mean(lags), unit: 's' },
      { work: `${work}: from the pen's path, on average`, value: mean(errors), unit: 'grid units' },
      {
        work: `${work}: from the pen's path, at worst`,
        value: Math.max(...errors),
        unit: 'grid units',
      },
    ];
  });
  if (!hasCommand('espeak-ng') || !hasCommand('sox')) {
    console.error('Writing beside speech needs the packages espeak-ng and sox.');
    return figures;
  }
  const value = faultsBesideSpeech();
  const work = 'Five minutes of writing while both ends speak';
  return [...figures, { work, value, unit: 'errors', target: 'None', met: value === 0 }];
}
