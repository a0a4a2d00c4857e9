import type { Cancel } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import type { Mailbox } from '../mailbox/mailbox';
import { sameName } from '../mailbox/named-records';
import type { Contact, LineChoice, SavedLine } from '../mailbox/records';
import { withScheme } from './address';
import { PRACTICE_LINE } from './practice/kind';
import { checkLineSettings } from './settings';
import { isSimulated } from './traits';

/** The lines that the app and the command know by name. */
export class SavedLines {
  /** The line to the practice network, while that runs. It is never stored. */
  private attached: SavedLine[] = [];

  constructor(private readonly mailbox: Mailbox) {}

  /** The user's own lines, then the simulated ones. */
  list(): SavedLine[] {
    return [...this.mailbox.lines.list(), PRACTICE_LINE, ...this.attached];
  }

  attach(line: SavedLine): Cancel {
    if (this.mailbox.lines.get(line.name) !== undefined)
      throw new InputError(`A line of yours is called ${line.name}: give it another name first.`);
    this.attached = [line];
    return () => (this.attached = []);
  }

  find(name: string): SavedLine {
    const line = this.builtIn(name) ?? this.mailbox.lines.get(name);
    if (line !== undefined) return line;
    const names = this.list().map((saved) => saved.name);
    throw new InputError(
      `There is no saved line "${printable(name)}": choose from ${names.join(', ')}, or give an ` +
        'address such as serial:/dev/ttyUSB0, serial:COM3 or xot://HOST:1998.',
    );
  }

  /** Whether a user's word for a line is an address. A line that is saved as COM3 keeps its name. */
  isAddress(written: string): boolean {
    return withScheme(written).includes(':') && this.mailbox.lines.get(written) === undefined;
  }

  /** A remembered line as it is saved now, if it still is. */
  current(line: LineChoice): LineChoice {
    return (line.name !== undefined && this.mailbox.lines.get(line.name)) || line;
  }

  save(
    line: { name: string; settings: Readonly<Record<string, unknown>>; answers: boolean },
    formerName?: string,
  ): void {
    const name = line.name.trim();
    // With no colon, a name cannot be taken for an address.
    if (!/^[^:\p{C}]{1,60}$/u.test(name)) {
      throw new InputError('A line needs a name of 1 to 60 characters, with no colon.');
    }
    const settings = checkLineSettings(line.settings);
    if (this.builtIn(name) || isSimulated(settings)) {
      throw new InputError('The practice line is built in: choose another name or address.');
    }
    const { lines, directory, services, outbox } = this.mailbox;
    this.mailbox.atomically(() => {
      lines.save({ name, settings, answers: line.answers }, formerName);
      if (formerName === undefined) return;
      outbox.renameLine(formerName, name);
      for (const contact of this.contactsOn(formerName)) directory.save({ ...contact, line: name });
      for (const { route, ...service } of services.list()) {
        if (!('line' in route) || !sameName(route.line.trim(), formerName)) continue;
        services.save({ ...service, route: { ...route, line: name } });
      }
    });
  }

  /** The entries of the directory that name this line. */
  contactsOn(name: string): Contact[] {
    return this.mailbox.directory
      .list()
      .filter(({ line }) => line !== undefined && sameName(line, name));
  }

  remove(name: string): void {
    if (this.builtIn(name)) throw new InputError('The practice line is built in, and stays.');
    if (!this.mailbox.lines.remove(name))
      throw new InputError(`There is no saved line "${printable(name)}".`);
  }

  private builtIn(name: string): SavedLine | undefined {
    return [PRACTICE_LINE, ...this.attached].find((line) => sameName(name, line.name));
  }
}
