/** The PAD's one terminal. It outlives the screen, so a call goes on while another is shown. */
import '@xterm/xterm/css/xterm.css';
import { Terminal } from '@xterm/xterm';
import { listen } from '../bridge/events';
import { request } from '../bridge/request';
import { barHost, sendInput } from './host';
import { takeKey } from './keys';
import { padCall } from './state';

const FONT = 'DejaVu Sans Mono';
/** A character of that font, in ems, with room for rounding. */
const [CELL_WIDTH, CELL_HEIGHT] = [0.61, 1.22];
const SMALLEST_FONT = 7;
const [COLUMNS, ROWS] = [80, 24];
/** xterm.js lets the window work between two writes, but never within one. */
const LONGEST_WRITE = 512;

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

barHost(terminal);
sendInput(terminal);
terminal.attachCustomKeyEventHandler((event) => !takeKey(terminal, event));
listen('command', (command) => {
  if (command === 'select-all' && element.contains(document.activeElement)) terminal.selectAll();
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
    for (let at = 0; at < text.length; at += LONGEST_WRITE)
      terminal.write(text.slice(at, at + LONGEST_WRITE));
    await new Promise<void>((read) => terminal.write('', read));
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
