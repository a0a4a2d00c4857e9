import { setImmediate } from 'node:timers/promises';
import { SAMPLE_RATE } from '../../protocol/dsp/audio';
import { RecordedCall, type RecordedTraffic } from '../../protocol/monitor/recording/recorded-call';
import { soundOf } from './wav';

/** The traffic in a WAV file of a call. It gives way after each second of sound, so no call is held up. */
export async function readRecording(file: Parameters<typeof soundOf>[0]): Promise<RecordedTraffic> {
  const call = new RecordedCall();
  for await (const samples of soundOf(file)) {
    for (let at = 0; at < samples.length; at += SAMPLE_RATE) {
      call.receive(samples.subarray(at, at + SAMPLE_RATE));
      await setImmediate();
    }
  }
  return call.traffic();
}
