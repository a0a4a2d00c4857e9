/** The programs that play and record raw samples for us. */
import { type ChildProcessWithoutNullStreams as Child, spawn } from 'node:child_process';
import { Fault } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Samples } from '../../../protocol/dsp/audio';
import { errorCode } from '../../system-error';

/** Every card has this rate, and ALSA's own conversion from 8000 Hz is crude. */
export const CARD_RATE = 48_000;
export const CARD_FULL_SCALE = 32_767;
const LONGEST_COMPLAINT = 400;

export interface Program {
  readonly words: readonly [string, ...string[]];
  readonly environment?: Record<string, string>;
}

export function programFor(player: 'sox' | 'alsa', device: string, records: boolean): Program {
  const rate = String(CARD_RATE);
  if (player === 'alsa') {
    const format = ['-t', 'raw', '-f', 'S16_LE', '-r', rate, '-c', '1'];
    const buffers = ['--period-time=20000', '--buffer-time=200000'];
    const named = device === '' ? [] : [`--device=${device}`];
    return { words: [records ? 'arecord' : 'aplay', '-q', ...format, ...buffers, ...named] };
  }
  const pipe = ['-t', 'raw', '-r', rate, '-e', 'signed', '-b', '16', '-L', '-c', '1', '-'];
  const ends = records ? ['-d', ...pipe] : [...pipe, '-d'];
  return {
    words: ['sox', '-q', '-V1', '-D', '--buffer', '4096', ...ends],
    environment: device === '' ? {} : { AUDIODEV: device },
  };
}

/** `stopped` may come twice, and the first has the cause. Whoever ended the program ignores it. */
export function startProgram(
  { words: [name, ...words], environment }: Program,
  task: string,
  stopped: (fault: Fault) => void,
): Child {
  // The other program has no business with our passwords.
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^TELETEX_\w+_PASSWORD/.test(key),
  );
  const env = { ...Object.fromEntries(inherited), ...environment };
  const child = spawn(name, words, { env, windowsHide: true });
  let complaint = '';
  child.stdin.on('error', () => undefined);
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaint = (complaint + text).slice(-LONGEST_COMPLAINT);
  });
  child.on('error', (error) => stopped(notStarted(name, errorCode(error))));
  child.on('close', () => {
    const words = printable(complaint.trim().split('\n').at(-1) ?? '') || 'it gave no reason';
    stopped(
      cardFault(
        `${name} cannot ${task} (${words}): check the name of the sound card, and that it is plugged in and free.`,
      ),
    );
  });
  return child;
}

/** One that could not be started has no process id, and Node would signal our whole group instead. */
export function killProgram(child: Child | undefined): void {
  if (child?.pid !== undefined) child.kill('SIGKILL');
}

export function cardOctets(samples: Samples): Buffer {
  const octets = Buffer.alloc(2 * samples.length);
  for (const [at, sample] of samples.entries()) {
    octets.writeInt16LE(Math.round(CARD_FULL_SCALE * Math.max(-1, Math.min(1, sample))), 2 * at);
  }
  return octets;
}

export function cardFault(message: string): Fault {
  return new Fault('line', 'sound-card', message, { retry: 'later' });
}

function notStarted(name: string, code: string | undefined): Fault {
  const advice =
    name === 'sox' ? 'install SoX, or set player=alsa' : 'install alsa-utils, or set player=sox';
  const why =
    code === 'ENOENT' ? 'is not installed' : `cannot be started (${code ?? 'no reason given'})`;
  return cardFault(`The sound card is reached through ${name}, which ${why}: ${advice}.`);
}
