/** A page that is never shown. It plays the samples that it is sent, at the volume that it is told. */
import type { LoudspeakerOrder, LoudspeakerReport } from '../../main/desktop/loudspeaker';
import { SAMPLE_RATE } from '../../protocol/dsp/audio';
import { gainAt } from '../../protocol/dsp/playout';
import workletUrl from './worklet?worker&url';

/** In seconds. The usual 20 ms run out whenever the computer is busy. */
const CARD_BUFFER = 0.15;
/** In seconds: a sudden change of volume would click. */
const GLIDE = 0.02;

const report = (given: LoudspeakerReport): void => void window.teletex.request('sound', given);
const fail = (): void => report('failed');

// Chromium converts between this rate and the card's.
const context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint: CARD_BUFFER });
const amplifier = new GainNode(context, { gain: 0 });
const worklet = open();

window.teletex.listen((_topic, payload) => {
  const order = payload as LoudspeakerOrder;
  if ('volume' in order) amplifier.gain.setTargetAtTime(gainAt(order.volume), 0, GLIDE);
  else void worklet.then((port) => port.postMessage(order.samples), fail);
});

async function open(): Promise<MessagePort> {
  context.addEventListener('error', fail);
  await context.audioWorklet.addModule(workletUrl);
  const node = new AudioWorkletNode(context, 'playout', {
    numberOfInputs: 0,
    outputChannelCount: [1],
  });
  node.port.onmessage = ({ data }: MessageEvent<number>) => report({ taken: data });
  node.connect(amplifier).connect(context.destination);
  return node.port;
}
