import { createInterface } from 'node:readline';
import { Timer } from '../../../protocol/core/clock';
import { viewText } from '../../../protocol/videotex/screen/text';
import { KEYS, keyFor } from '../../../protocol/videotex/terminal/keys';
import type { Terminal } from '../../../protocol/videotex/terminal/terminal';
import type { Visit } from '../../services/videotex/visit';
import { systemClock } from '../../system-clock';
import { say } from '../output';

/** A line is the name of a key between brackets, or else text that Enter follows. */
function keyLine(terminal: Terminal, line: string): void {
  const named = KEYS.find((key) => `[${key}]` === line.toLowerCase());
  if (!named) terminal.type(line, true);
  const key = named ?? keyFor(terminal.profile, { key: 'Enter' }, terminal.standard);
  // Where Enter is #, it would turn the page that a digit has just chosen.
  if (key && (key !== 'hash' || named || line === '')) terminal.press(key);
}

/** The terminal between pipes. Whenever the service falls silent, its page is printed and a line keyed. */
export class VideotexScript {
  private readonly reader = createInterface({ input: process.stdin, crlfDelay: Infinity });
  private readonly lines = this.reader[Symbol.asyncIterator]();
  private readonly silence = new Timer(systemClock, () => void this.next());
  private printed = '\n';
  private reading = false;

  constructor(
    private readonly visit: Visit,
    private readonly seconds: number,
  ) {
    process.stdout.on('error', () => visit.hangUp());
  }

  changed(): void {
    if (this.visit.isConnected) this.silence.start(1000 * this.seconds);
  }

  warn(message: string): void {
    say(message);
  }

  close(): void {
    this.silence.stop();
    this.reader.close();
    process.stdin.destroy();
    this.print();
  }

  private print(): void {
    const { view } = this.visit;
    const text = viewText(view);
    // A Minitel's letter on row 0 changes as the call ends, and makes no new page.
    const page = view.profile === 'minitel' ? text.slice(text.indexOf('\n') + 1) || '\n' : text;
    if (page !== this.printed) process.stdout.write(`${text}\f\n`);
    this.printed = page;
  }

  private async next(): Promise<void> {
    this.print();
    if (this.reading) return;
    this.reading = true;
    const line = await this.lines.next();
    this.reading = false;
    if (line.done) this.visit.hangUp();
    else this.visit.use((terminal) => keyLine(terminal, line.value));
    this.changed();
  }
}
