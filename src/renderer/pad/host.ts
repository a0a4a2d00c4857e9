/** What a host may do to the terminal, and what it is sent. */
import type { IFunctionIdentifier, Terminal } from '@xterm/xterm';
import { request } from '../bridge/request';

/** Titles (0 to 2), links (8), the clipboard (52), and the palette and its reports. */
const BARRED_COMMANDS = [0, 1, 2, 4, 8, 10, 11, 12, 52];
/**
 * Inserting, deleting and scrolling lines, tabs each way, and repeating a character. xterm.js does
 * each as often as it is told, up to 2³¹ times, and the whole window waits for it.
 */
const COUNTED_FUNCTIONS = 'LMSTIZb';
const HIGHEST_COUNT = 255;

/** What the terminal answers, in words of its own: its model, status, cursor and modes. */
const QUESTIONS: readonly IFunctionIdentifier[] = [
  { final: 'c' },
  { prefix: '>', final: 'c' },
  { final: 'n' },
  { prefix: '?', final: 'n' },
  { intermediates: '$', final: 'p' },
  { prefix: '?', intermediates: '$', final: 'p' },
];
const FOCUS_REPORTS = ['\x1b[I', '\x1b[O'];
/** In characters, to the questions of one burst. Further ones go unanswered. */
const MOST_ANSWERED = 900;

export function barHost({ parser }: Terminal): void {
  for (const command of BARRED_COMMANDS) parser.registerOscHandler(command, () => true);
  parser.registerDcsHandler({ intermediates: '$', final: 'q' }, () => true);
  for (const final of COUNTED_FUNCTIONS)
    parser.registerCsiHandler({ final }, ([count]) => Number(count) > HIGHEST_COUNT);
}

/** Keys go through the PAD, which may echo them or take them for a command. Answers go past it. */
export function sendInput(terminal: Terminal): void {
  // xterm.js gives its answers by the same event as the keys, at once after the question.
  let answers: string | undefined;
  const expectAnswer = (): void => {
    if (answers !== undefined) return;
    answers = '';
    queueMicrotask(() => {
      if (answers) void request('pad.answer', answers);
      answers = undefined;
    });
  };
  for (const question of QUESTIONS) {
    terminal.parser.registerCsiHandler(question, () => {
      expectAnswer();
      return false;
    });
  }
  // VMS asks a VT100 what it is by this older form too (DECID).
  terminal.parser.registerEscHandler({ final: 'Z' }, () => {
    expectAnswer();
    terminal.input('\x1b[?1;2c', false);
    return true;
  });
  terminal.onData((data) => {
    if (answers === undefined)
      void request(FOCUS_REPORTS.includes(data) ? 'pad.answer' : 'pad.type', data);
    else if (answers.length < MOST_ANSWERED) answers += data;
  });
  // The mouse, for a host that has asked for it.
  terminal.onBinary((report) => void request('pad.answer', report));
}
