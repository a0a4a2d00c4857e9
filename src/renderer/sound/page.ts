/** A page that is never shown. It opens a sound card, and passes messages to and from the worklet. */
import type { SoundPageOrder, SoundPageReport } from '../../main/desktop/web-audio';
import type { CardChoice } from '../../main/lines/audio/pipes';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { SAMPLE_RATE } from '../../protocol/dsp/audio';
import { soundFailure } from '../../protocol/sound/orders';
import workletUrl from './worklet?worker&url';

/** Each of these would take a modem's signal for noise or echo, and remove it. */
const NO_VOICE_PROCESSING = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
};

/** Chromium's second names for whichever device the system prefers. */
const ALIASES = ['default', 'communications'];

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  NotAllowedError:
    "The system does not let Teletex use the sound input: allow it the microphone in the system's privacy settings.",
  NotFoundError: 'This computer has no sound input: plug in a sound card.',
};

const report = (given: SoundPageReport): void => void window.teletex.request('sound', given);
const fail = (message: string): void => report(soundFailure('sound-card', message));

let worklet: Promise<MessagePort | undefined> | undefined;

window.teletex.listen((_topic, payload) => {
  const order = payload as SoundPageOrder;
  if (order.kind === 'list') void list();
  else if (order.kind === 'open') worklet = open(order).catch(explain);
  else void worklet?.then((port) => port?.postMessage(order));
});

async function devicesOf(kind: MediaDeviceKind): Promise<MediaDeviceInfo[]> {
  const all = await navigator.mediaDevices.enumerateDevices();
  return all.filter((device) => device.kind === kind && !ALIASES.includes(device.deviceId));
}

async function list(): Promise<void> {
  const inputs = await devicesOf('audioinput').catch(() => []);
  report({ kind: 'devices', names: inputs.map(({ label }) => label) });
}

/** By its whole name, or else a part of it. */
async function named(kind: MediaDeviceKind, name: string): Promise<MediaDeviceInfo> {
  const devices = await devicesOf(kind);
  const found =
    devices.find(({ label }) => label === name) ??
    devices.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
  if (found) return found;
  const side = kind === 'audioinput' ? 'input' : 'output';
  throw new InputError(
    `There is no sound ${side} "${printable(name)}": plug it in, or choose another.`,
  );
}

async function open(choice: CardChoice): Promise<MessagePort> {
  const input = choice.input === '' ? undefined : await named('audioinput', choice.input);
  const output =
    choice.output === undefined
      ? (await devicesOf('audiooutput')).find(({ groupId }) => groupId === input?.groupId)
      : await named('audiooutput', choice.output);
  const stream = await navigator.mediaDevices.getUserMedia({
    audio: { ...NO_VOICE_PROCESSING, ...(input && { deviceId: { exact: input.deviceId } }) },
  });
  // Chromium converts between this rate and the card's.
  const options = { sampleRate: SAMPLE_RATE, sinkId: output?.deviceId ?? '' };
  const context = new AudioContext({ ...options, latencyHint: 'playback' });
  await context.audioWorklet.addModule(workletUrl);
  const node = new AudioWorkletNode(context, 'modem', {
    channelCount: 1,
    channelCountMode: 'explicit',
    outputChannelCount: [1],
  });
  node.port.onmessage = ({ data }: MessageEvent<SoundPageReport>) => report(data);
  node.onprocessorerror = () => fail('The software modem has failed: try again.');
  const gone = (): void => fail('The sound card has gone: check that it is plugged in.');
  context.addEventListener('error', gone);
  for (const track of stream.getTracks()) track.addEventListener('ended', gone);
  context.createMediaStreamSource(stream).connect(node).connect(context.destination);
  return node.port;
}

function explain(error: unknown): undefined {
  const name = error instanceof Error ? error.name : 'no reason given';
  const otherwise = `The sound card cannot be opened (${name}): close other programs that use it.`;
  fail(error instanceof InputError ? error.message : (CAUSES[name] ?? otherwise));
  return undefined;
}
