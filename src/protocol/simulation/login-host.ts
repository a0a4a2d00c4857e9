/** A simulated time-sharing computer for the practice network: a login, and a few commands. */
import { BS, CAN, CR, DEL, SPACE } from '../core/characters';
import type { OctetLine } from '../core/line';
import { latin1Octets } from '../core/octets';

const [USER, PASSWORD] = ['GUEST', 'PRACTICE'];
const MOST_ATTEMPTS = 3;
const LONGEST_LINE = 72;
const [CTRL_C, CTRL_U, ESC] = [0x03, 0x15, 0x1b];

const PROMPTS = { user: 'Username: ', password: 'Password: ', command: '$ ' };

const FILES: Readonly<Record<string, readonly string[]>> = {
  'PAD.TXT': [
    'A PAD gathers your keys into X.25 packets. This host has set its parameters',
    "by X.29, so that each key leaves at once and the echo is the host's own.",
    'Press Ctrl-] and type PAR? to see them, or look in the line monitor.',
  ],
  'NETWORK.TXT': [
    'Network 9991                      Network 9992, over the X.75 trunk',
    '  9991100  your terminal            9992101  museum',
    '  9991101  office                   9992199  archive (a host)',
    '  9991102  library',
    '  9991110  office or library',
    '  9991199  host',
  ],
};

const HELP = [
  'DIRECTORY   lists the files',
  'TYPE FILE   shows one',
  'LOGOUT      ends the call',
  'A command may be cut short, as in DIR.',
];

export class LoginHost {
  private stage: keyof typeof PROMPTS | 'gone' = 'user';
  private typed = '';
  private user = '';
  private attempts = 0;
  /** How far an escape sequence has come, such as an arrow key sends. */
  private escape: 'none' | 'begun' | 'parameters' = 'none';

  constructor(
    private readonly line: OctetLine,
    name: string,
  ) {
    line.attach({
      received: (keys) => keys.forEach((key) => this.press(key)),
      closed: () => (this.stage = 'gone'),
    });
    const hint = `Log in as ${USER}, with the password ${PASSWORD}.`;
    this.say([...boxed(`${name} (simulated)`), hint, '']);
  }

  private press(key: number): void {
    // A caller who does not read gets no more until it does.
    if (this.stage === 'gone' || this.line.congested || this.inEscape(key)) return;
    const shown = this.stage !== 'password';
    if (key === CR) {
      const entered = this.typed.trim().toUpperCase();
      this.typed = '';
      this.enter(entered);
    } else if (key === CTRL_C || key === CTRL_U || key === CAN) {
      this.typed = '';
      this.say([]);
    } else if (key === BS || key === DEL) {
      if (shown && this.typed !== '') this.write('\b \b');
      this.typed = this.typed.slice(0, -1);
    } else if (key >= SPACE && key < DEL && this.typed.length < LONGEST_LINE) {
      this.typed += String.fromCharCode(key);
      if (shown) this.write(String.fromCharCode(key));
    }
  }

  private inEscape(key: number): boolean {
    const character = String.fromCharCode(key);
    if (key < SPACE) this.escape = key === ESC ? 'begun' : 'none';
    if (this.escape === 'none' || key === ESC) return key === ESC;
    if (this.escape === 'begun' && '[O'.includes(character)) this.escape = 'parameters';
    else if (this.escape === 'begun' || character >= '@') this.escape = 'none';
    return true;
  }

  private enter(entered: string): void {
    if (this.stage === 'command') return this.obey(entered);
    if (this.stage === 'user') {
      this.user = entered;
      if (entered !== '') this.stage = 'password';
      return this.say([]);
    }
    if (this.user === USER && entered === PASSWORD) {
      this.stage = 'command';
      return this.say(['', `Welcome, ${USER}. HELP lists the commands.`]);
    }
    this.stage = 'user';
    if (++this.attempts < MOST_ATTEMPTS) this.say(['That name or password is wrong.']);
    else this.leave('That was the last attempt.');
  }

  private obey(entered: string): void {
    const [verb = '', file = ''] = entered.split(/ +/);
    if (verb === '') this.say([]);
    else if ('HELP'.startsWith(verb)) this.say(HELP);
    else if ('DIRECTORY'.startsWith(verb)) this.say(Object.keys(FILES));
    else if ('TYPE'.startsWith(verb))
      this.say(
        FILES[file] ?? FILES[`${file}.TXT`] ?? ['There is no such file: DIRECTORY lists them.'],
      );
    else if ('LOGOUT'.startsWith(verb)) this.leave(`${USER} has logged out.`);
    else this.say(['That is no command: HELP lists them.']);
  }

  /** From a new line, and then the prompt. */
  private say(lines: readonly string[]): void {
    if (this.stage !== 'gone') this.write(['', ...lines, PROMPTS[this.stage]].join('\r\n'));
  }

  private leave(farewell: string): void {
    this.write(`\r\n${farewell}\r\n`);
    this.stage = 'gone';
    this.line.close();
  }

  private write(text: string): void {
    this.line.write(latin1Octets(text));
  }
}

/** In bold, and in a frame of DEC's line-drawing characters. */
function boxed(title: string): string[] {
  const drawn = (codes: string): string => `\x1b(0${codes}\x1b(B`;
  const rule = 'q'.repeat(title.length + 2);
  return [
    drawn(`l${rule}k`),
    `${drawn('x')} \x1b[1m${title}\x1b[m ${drawn('x')}`,
    drawn(`m${rule}j`),
  ];
}
