/** The PAD's one terminal. It outlives the screen, so a call goes on while another is shown. */
import '@xterm/xterm/css/xterm.css';
import { type IFunctionIdentifier, Terminal } from '@xterm/xterm';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { keypadSequence } from './keypad';
import { padCall } from './state';

const FONT = 'DejaVu Sans Mono';
/** A character of that font, in ems, with room for rounding. */
const [CELL_WIDTH, CELL_HEIGHT] = [0.61, 1.22];
const SMALLEST_FONT = 7;
const [COLUMNS, ROWS] = [80, 24];

/** Titles (0 to 2), links (8), the clipboard (52), and the palette and its reports. */
const BARRED_COMMANDS = [0, 1, 2, 4, 8, 10, 11, 12, 52];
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

const terminal = new Terminal({
  cols: COLUMNS,
  rows: ROWS,
  scrollback: 5000,
  fontFamily: `'${FONT}', monospace`,
  theme: {
    background: '#101214',
    foreground: '#e6e9ea',
    cursor: '#62c6c4',
    selectionBackground: '#2c5c5e',
  },
  minimumContrastRatio: 4.5,
  // Of the operations on the window, this lets a host switch between 80 and 132 columns, and no more.
  windowOptions: { setWinLines: true },
});
const element = document.createElement('div');

for (const command of BARRED_COMMANDS) terminal.parser.registerOscHandler(command, () => true);
terminal.parser.registerDcsHandler({ intermediates: '$', final: 'q' }, () => true);

/** xterm.js gives its answers by the same event as the keys, at once after the question. */
let answering = false;
for (const question of QUESTIONS) {
  terminal.parser.registerCsiHandler(question, () => {
    answering = true;
    queueMicrotask(() => (answering = false));
    return false;
  });
}
// VMS asks a VT100 what it is by this older form too (DECID).
terminal.parser.registerEscHandler({ final: 'Z' }, () => {
  void request('pad.answer', '\x1b[?1;2c');
  return true;
});
terminal.onData((data) => {
  void request(answering || FOCUS_REPORTS.includes(data) ? 'pad.answer' : 'pad.type', data);
});

terminal.attachCustomKeyEventHandler((event) => {
  const { type, key, code, ctrlKey, shiftKey, altKey } = event;
  // The way out for the keyboard, and the menu's keys for the screens.
  if ((key === 'Tab' && shiftKey) || (ctrlKey && !shiftKey && !altKey && /^[1-9]$/.test(key)))
    return false;
  const keypad = terminal.modes.applicationKeypadMode ? keypadSequence(event) : undefined;
  const copies = ctrlKey && shiftKey && code === 'KeyC';
  if (keypad === undefined && !copies) return true;
  event.preventDefault();
  if (type !== 'keydown') return false;
  if (keypad === undefined) void request('pad.copy', terminal.getSelection());
  else terminal.input(keypad);
  return false;
});

/** One fetch at a time, and the next only when xterm.js has read the last. */
let fetching: Promise<void> = Promise.resolve();
let due = false;
function fetchText(): void {
  if (due) return;
  due = true;
  fetching = fetching.then(async () => {
    due = false;
    const { text, call } = await request('pad.take');
    if (JSON.stringify(call) !== JSON.stringify(padCall.get())) padCall.set(call);
    await new Promise<void>((read) => terminal.write(text, read));
    // A host may have left it at 132 columns.
    if (call === undefined) terminal.resize(COLUMNS, ROWS);
  });
}
listen('pad', fetchText);
fetchText();

const fontLoaded = document.fonts.load(`16px '${FONT}'`);

export interface ShownTerminal {
  readonly focus: () => void;
  readonly wipe: () => void;
  readonly remove: () => void;
}

/** Puts the terminal in `room`, with letters as large as will fit. */
export async function showTerminal(
  room: HTMLElement,
  screenReader: boolean,
): Promise<ShownTerminal> {
  await fontLoaded;
  room.append(element);
  terminal.options.screenReaderMode = screenReader;
  if (terminal.element === undefined) withAdoptedStyles(() => terminal.open(element));
  const fit = (): void => {
    const size = Math.min(
      room.clientWidth / terminal.cols / CELL_WIDTH,
      room.clientHeight / ROWS / CELL_HEIGHT,
    );
    terminal.options.fontSize = Math.max(SMALLEST_FONT, Math.floor(size));
  };
  const observer = new ResizeObserver(fit);
  observer.observe(room);
  const resizing = terminal.onResize(fit);
  return {
    focus: () => terminal.focus(),
    wipe: () => terminal.clear(),
    remove: () => {
      observer.disconnect();
      resizing.dispose();
    },
  };
}

/**
 * xterm.js makes style elements as it opens, which the page's security policy does not allow. It is
 * given stand-ins that pass their rules to style sheets of the page's own.
 */
function withAdoptedStyles(open: () => void): void {
  const create = document.createElement.bind(document);
  const standIn = (): HTMLElement => {
    const sheet = new CSSStyleSheet();
    document.adoptedStyleSheets.push(sheet);
    return Object.defineProperty(create('template'), 'textContent', {
      set: (rules: string) => sheet.replaceSync(rules),
    });
  };
  Object.defineProperty(document, 'createElement', {
    configurable: true,
    value: (tag: string) => (tag === 'style' ? standIn() : create(tag)),
  });
  try {
    open();
  } finally {
    Reflect.deleteProperty(document, 'createElement');
  }
}
