import { z } from 'zod';
import { START_STOP_BITS } from '../../../protocol/core/line';
import { MODULATION_NAMES } from '../../../protocol/dsp/modulations';
import { octetsGone } from '../../calls/pace';
import type { SendingView } from '../../calls/views';
import type { CallRecord } from '../../mailbox/records';
import { serviceNamed } from '../../services/services';
import { PRACTICE_LINE } from '../../lines/practice/kind';
import { coalesce } from '../coalesce';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import { pastCalls } from '../journal-view';
import type { LiveCall, LiveView } from '../live-view';
import { ModemPanel } from '../modem-panel';
import { namer } from '../names';

/** Short enough for the lamps to flicker. */
const REFRESH_MILLISECONDS = 120;
const SUMMARY_MILLISECONDS = 20_000;

const conditions = z
  .object({
    bitsPerSecond: z.int(),
    bitErrorRate: z.number(),
    modulation: z.enum(['none', ...MODULATION_NAMES]),
  })
  .partial();

/** The calls in progress, and the controls of the practice line. */
export const calls = feature(({ station, window, loudspeaker }) => {
  const panels = new Map<string, ModemPanel>();
  const panelOf = (line: string): ModemPanel => {
    const panel = panels.get(line) ?? new ModemPanel();
    panels.set(line, panel);
    return panel;
  };

  let ended: CallRecord | undefined;
  const view = (): LiveView => ({
    calls: station
      .calls()
      .map(namer(station))
      .map((call) => ({
        ...call,
        adjustable: call.line === PRACTICE_LINE.name,
        panel: panelOf(call.line).view(),
        sent: call.sending && sentBy(call.sending, station.mailbox.now()),
      })),
    ended: ended && pastCalls(station)(ended),
    answering: station.answering(),
  });

  const refresh = coalesce(REFRESH_MILLISECONDS, () => {
    const live = view();
    window.send('live', live);
    for (const [line, panel] of panels) {
      const rate = live.calls.find((call) => call.line === line)?.bitsPerSecond ?? Infinity;
      panel.drain((rate / START_STOP_BITS) * (REFRESH_MILLISECONDS / 1000));
    }
    // No event comes to say that the data has stopped.
    if (live.calls.some(({ panel, sending }) => sending || panel.lamps.SD || panel.lamps.RD))
      refresh();
  });

  const forget = (): void => {
    ended = undefined;
    refresh();
  };
  let forgetting: NodeJS.Timeout | undefined;
  const summarise = (record: CallRecord): void => {
    if (!serviceNamed(record.service)?.steps.length) return;
    ended = record;
    clearTimeout(forgetting);
    forgetting = setTimeout(forget, SUMMARY_MILLISECONDS);
  };

  station.watch((event) => {
    if (event.kind === 'access') panelOf(event.line).follow(event.event);
    if (event.kind === 'traffic') panelOf(event.line).pass(event.traffic);
    if (event.kind === 'call-ended') panelOf(event.record.line).reading = undefined;
    if (event.kind === 'call-ended') summarise(event.record);
    // A sound card that waits for a call is read all the time, with nothing to show.
    const reading = event.kind === 'access' && event.event.kind === 'signal';
    if (!reading || station.calls().length > 0) refresh();
  });

  const soundFailed = (): void => {
    window.send('volume', loudspeaker.volume);
    const message =
      'The practice line cannot be played: check the sound output, then turn the volume up again.';
    window.send('notice', { message, tone: 'problem' });
  };
  // A window that is put away has no volume control to reach for.
  let putAway = false;
  window.native.on('show', () => (putAway = false));
  window.native.on('hide', () => {
    putAway = true;
    loudspeaker.stop();
  });
  station.practice.overhear((samples) => {
    if (!putAway) loudspeaker.play(samples, soundFailed);
  });

  return {
    live: procedure(z.undefined(), view),
    dismiss: procedure(z.undefined(), forget),
    hangUp: procedure(z.int(), (call) => station.hangUp(call)),
    signal: procedure(text, (line) => panels.get(line)?.reading),
    volume: procedure(z.undefined(), () => loudspeaker.volume),
    setVolume: procedure(z.int().min(0).max(100), (volume) => {
      loudspeaker.volume = volume;
    }),
    practice: procedure(z.undefined(), () => station.practice.conditions),
    setPractice: procedure(conditions, (changes) => {
      station.practice.setConditions(changes);
      window.send('changed', undefined);
    }),
    cutPractice: procedure(z.undefined(), () => station.practice.cut()),
  };
});

function sentBy({ octets, share = 0 }: SendingView, now: number): LiveCall['sent'] {
  if (octets === undefined) return { share };
  const gone = octetsGone(octets, now);
  return { share: gone / Math.max(1, octets.total), octets: gone };
}
