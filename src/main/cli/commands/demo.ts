import { InputError } from '../../../protocol/core/fault';
import { MODULATIONS } from '../../../protocol/dsp/modulations';
import { VirtualClock } from '../../../protocol/simulation/virtual-clock';
import { MODEMS } from '../../../protocol/modem/kinds';
import { decodePage } from '../../../protocol/t61/decode';
import { callIdentificationLine } from '../../../protocol/t61/call-identification';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { draftFromText, pageText } from '../../../protocol/t61/text';
import { Mailbox } from '../../mailbox/mailbox';
import type { LineChoice } from '../../mailbox/records';
import { isHalfDuplex } from '../../../protocol/stack/profiles';
import { PRACTICE_CONTACT, PRACTICE_LINE } from '../../lines/practice/kind';
import type { PracticeConditions } from '../../lines/practice/practice-line';
import { softModemSettings } from '../../lines/sound/settings';
import { Station } from '../../station/station';
import { systemClock } from '../../system-clock';
import type { LineOptions } from '../definitions/common';
import { playLine, recordLine } from '../demo-sound';
import { DONE, FAILED } from '../exit';
import { chooseLine } from '../line-choice';
import { print, say } from '../output';
import { describeCall } from '../progress';
import { runStation } from '../running-station';

const LETTER = `Grüße aus Köln!

This letter is on its way through a T.62 session and the layers below.
Accents are no trouble: Łódź, Århus, Besançon, ¿sí?`;

interface DemoOptions extends LineOptions {
  readonly rate?: number;
  readonly noise?: number;
  readonly fast?: boolean;
  /** The volume. */
  readonly play?: number;
  readonly wav?: string;
}

/** With --fast, this many milliseconds of the line's time pass between two looks at the real world. */
const FAST_STEP = 500;

/** Works in a mailbox of its own, in memory, so it leaves nothing behind. */
export async function demo(options: DemoOptions): Promise<number> {
  const clock = options.fast ? new VirtualClock() : systemClock;
  const origin = Date.now() - clock.now();
  const mailbox = new Mailbox(undefined, () => Math.round(origin + clock.now()));
  const station = new Station(mailbox, { clock, overrides: { identifier: '9999-1988=DEMO' } });
  const line = demoLine(options, station);
  station.practice.setConditions({ bitsPerSecond: options.rate, bitErrorRate: options.noise });
  const finishWav = options.wav === undefined ? undefined : recordLine(station, options.wav);
  const stopPlaying = options.play === undefined ? undefined : playLine(station, options.play);
  say(describeLine(line, station.practice.conditions));

  const hurry =
    clock instanceof VirtualClock ? setInterval(() => clock.advance(FAST_STEP)) : undefined;
  try {
    return (await exchangeLetters(station, line, options)) ? DONE : FAILED;
  } finally {
    clearInterval(hurry);
    mailbox.close();
    stopPlaying?.();
    finishWav?.();
  }
}

/** Asking for sound chooses the software modem. */
function demoLine(options: DemoOptions, station: Station): LineChoice {
  const sounding = options.play !== undefined || options.wav !== undefined;
  const chosen = { ...(sounding && { modem: 'software' }), ...options, line: PRACTICE_LINE.name };
  const line = chooseLine(chosen, station.lines);
  const software = MODEMS[line.settings.modem].sounds;
  if (sounding && !software) {
    throw new InputError('Only the software modem makes sound: leave out --modem.');
  }
  if (software && options.rate !== undefined) {
    throw new InputError(
      "A software modem has its modulation's rate: leave out --rate, and use --set modulation=v23, say.",
    );
  }
  return line;
}

function describeLine(
  { settings }: LineChoice,
  { bitsPerSecond, bitErrorRate }: PracticeConditions,
): string {
  const duplex = isHalfDuplex(settings.stack) ? 'half' : 'full';
  const noise = bitErrorRate > 0 ? ` that spoils one bit in ${Math.round(1 / bitErrorRate)}` : '';
  if (MODEMS[settings.modem].sounds) {
    const { title } = MODULATIONS[softModemSettings(settings).modulation];
    return `A simulated telephone line${noise}, with ${title} in software and the real protocols on it.`;
  }
  return `A simulated ${duplex}-duplex line at ${bitsPerSecond} bit/s${noise}, with the real protocols on it.`;
}

/** True if the letter went, and its answer came. */
async function exchangeLetters(
  station: Station,
  line: LineChoice,
  options: DemoOptions,
): Promise<boolean> {
  let answered = false;
  await runStation(station, options, (finish) => {
    const arrived: number[] = [];
    station.watch((event) => {
      if (event.kind === 'received' || event.kind === 'delivered') arrived.push(event.document);
      if (event.kind === 'access' && event.event.kind === 'dialogue') {
        if (/^(ATD|ATA|RING|CONNECT)/.test(event.event.text)) say(`  modem: ${event.event.text}`);
      }
      if (
        event.kind === 'access' &&
        event.event.kind === 'step' &&
        MODEMS[line.settings.modem].sounds
      ) {
        if (/^(Hearing|Connected)/.test(event.event.text)) say(`  modem: ${event.event.text}`);
      }
      if (event.kind !== 'call-ended') return;
      const { direction, succeeded } = event.record;
      say(describeCall(event.record));
      for (const id of arrived.splice(0)) show(station.mailbox, id);
      answered = direction === 'incoming' && succeeded;
      if (direction === 'incoming' || !succeeded) finish();
      else say('Waiting for the practice correspondent to call back.');
    });
    station.listen(line);
    const { pages } = prepareDraft(draftFromText(LETTER));
    const recipient = { ...PRACTICE_CONTACT, line: undefined };
    station.send({ documents: [pages], recipients: [recipient], line }, () => undefined);
  });
  return answered;
}

/** Prints each page under its call identification line. */
function show(mailbox: Mailbox, id: number): void {
  for (const { octets, number, reference } of mailbox.documents.pages(id)) {
    const heading = reference === undefined ? [] : [callIdentificationLine(reference, number), ''];
    const lines = pageText(decodePage(octets)).trimEnd().split('\n');
    for (const line of ['', ...heading, ...lines, '']) print(`  ${line}`.trimEnd());
  }
}
