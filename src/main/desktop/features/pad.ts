import { app } from 'electron';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { PROFILES } from '../../../protocol/stack/profiles';
import { kindOf } from '../../lines/kinds';
import { addressOf } from '../../lines/numbers';
import { PRACTICE_LINE } from '../../lines/practice/kind';
import { NETWORK_HOSTS } from '../../lines/practice/network-plan';
import { sameName } from '../../mailbox/named-records';
import type { Contact, SavedLine } from '../../mailbox/records';
import { PadSession } from '../../services/pad/session';
import { coalesce } from '../coalesce';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

const REFRESH_MILLISECONDS = 8;
const LONGEST_PASTE = 64 * 1024;
const NUMBER = /^[\d ]+$/;

function reachesHosts(line: SavedLine): boolean {
  const { url, stack } = line.settings;
  return line !== PRACTICE_LINE && PROFILES[stack].network === 'x25' && !kindOf(url).service;
}

/** A character terminal on an X.25 network. Its call goes on while another screen is shown. */
export const pad = feature(({ station, window }) => {
  const session = new PadSession(
    station.context,
    coalesce(REFRESH_MILLISECONDS, () => window.send('pad', undefined)),
  );
  const lines = (): SavedLine[] => station.lines.list().filter(reachesHosts);
  const hosts = (): Contact[] => {
    const names = lines().map(({ name }) => name);
    return [...NETWORK_HOSTS, ...station.mailbox.directory.list()].filter(
      ({ number, line }) => NUMBER.test(number) && (line === undefined || names.includes(line)),
    );
  };

  return {
    choices: procedure(z.undefined(), () => ({
      lines: lines().map(({ name }) => name),
      hosts: hosts().map(({ name, number }) => ({ name, number })),
      screenReader: app.accessibilitySupportEnabled,
    })),
    use: procedure(text, (line) => session.use(station.lines.find(line))),
    /** Gives the line that was taken, since an entry of the directory may name its own. */
    call: procedure(z.object({ to: text, line: text }), ({ to, line }) => {
      const host = hosts().find(({ name }) => sameName(name, to.trim()));
      if (host === undefined && !NUMBER.test(to.trim())) {
        throw new InputError(
          to.trim() === ''
            ? 'Type the number of a host, or its name in the directory.'
            : `“${printable(to)}” is neither a number nor a host in the directory.`,
        );
      }
      const chosen = station.lines.find(host?.line ?? line);
      session.select(chosen, { number: addressOf(host?.number ?? to), dial: host?.dial });
      return chosen.name;
    }),
    type: procedure(z.string(), (keys) => {
      if (keys.length > LONGEST_PASTE)
        throw new InputError(
          `At most ${LONGEST_PASTE.toLocaleString()} characters can be pasted at once.`,
        );
      session.type(keys);
    }),
    answer: procedure(text, (report) => session.answer(report)),
    signalBreak: procedure(z.undefined(), () => session.signalBreak()),
    clear: procedure(z.undefined(), () => session.quit()),
    take: procedure(z.undefined(), () => ({ text: session.take(), call: session.call })),
  };
});
