import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { MODEMS } from '../../../protocol/modem/kinds';
import type { LineKind } from '../../lines/kind';
import { kindOf, LINE_KINDS, placeOf } from '../../lines/kinds';
import { choice, group, type ParameterTable, textValue } from '../../lines/parameter';
import { probeModem } from '../../lines/probe';
import { listPorts } from '../../lines/serial/list';
import { checkLineSettings, checkParameter, defaultSettings, FRAMINGS } from '../../lines/settings';
import { dialledCountries } from '../../lines/telephone-numbers';
import { isSimulated } from '../../lines/traits';
import { usualValues } from '../../lines/usual-values';
import type { SecretName } from '../../secrets';
import type { Station } from '../../station/station';
import { systemClock } from '../../system-clock';
import { explain } from '../explain';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import type { StoredSecrets } from '../secrets';

/** The command takes these as flags of their own, so no table of parameters has words for them. */
function portParameters(kind: LineKind): ParameterTable {
  if (kind.framing !== undefined) {
    const help = 'sync for V.26 bis and start-stop for the others, unless set.';
    return group('Software modem', { framing: ['Framing', choice(...FRAMINGS), help] });
  }
  if (kind.port === undefined) return {};
  return group('Modem', {
    modem: [
      'Kind of modem',
      choice(...kind.modems),
      'hayes dials by AT commands; v80 also puts synchronous HDLC on the line; none is a cable.',
    ],
    framing: [
      'Framing',
      choice(...FRAMINGS),
      'start-stop suits an ordinary port; sync is for V.80 and bit-transparent adapters.',
    ],
    baud: [
      'Speed of the port',
      textValue('\\d+', 'a number'),
      'In bit/s. With a modem, the line itself may be slower.',
    ],
  });
}

/** A Hayes modem must be told to do it, by V.80. */
function synchronousOn({ modems }: LineKind, given: string): Record<string, string> {
  const modem = modems.find((name) => name === given) ?? modems[0];
  const able = modems.find((name) => MODEMS[name].framing !== undefined);
  return { framing: 'sync', ...(MODEMS[modem].dials && able && { modem: able }) };
}

/** Every way of attaching a line, with what the wizard must know of its kind. */
const ATTACHMENTS = LINE_KINDS.flatMap((kind) =>
  kind.attachments.map((attachment) => ({
    ...attachment,
    asksProfile: !kind.bringsProfile && kind.service === undefined,
    parameters: { ...portParameters(kind), ...kind.parameters },
    framedBy: kind.framing === undefined ? ['modem'] : ['modulation', 'stack'],
    /** The settings that put bit-synchronous HDLC on it, by its modem; '' is the default. */
    synchronous: Object.fromEntries(
      ['', ...kind.modems].map((name) => [name, synchronousOn(kind, name)]),
    ),
    /** With which choices of modem it answers by listening at its address. '' is the default. */
    listensWith: kind.oneCircuit ? [] : ['', ...kind.modems.filter((name) => !MODEMS[name].dials)],
  })),
);

/** As typed in the form. The station knows the names, and turns the text into values. */
const settings = z.record(text, text);
/** Left out or empty, the one that is kept stays. */
const password = text.optional();

/** The saved lines, which are the command's too, and the guided set-up. */
export const lines = feature(({ station, secrets }) => ({
  list: procedure(z.undefined(), () =>
    station.lines.list().map((line) => ({ ...line, simulated: isSimulated(line.settings) })),
  ),
  attachments: procedure(z.undefined(), () => ATTACHMENTS),
  ports: procedure(z.undefined(), listPorts),
  checkAddress: procedure(text, (url) => void placeOf(url)),
  countries: procedure(z.undefined(), dialledCountries),
  setCountry: procedure(z.object({ name: text, country: text }), ({ name, country }) => {
    const line = station.mailbox.lines.get(name);
    if (line === undefined || country === '')
      throw new InputError('Choose the country of the line.');
    station.lines.save({ ...line, settings: { ...line.settings, country } }, name);
  }),
  /** What the empty fields of a form come to, and whether the line dials. */
  usual: procedure(z.object({ prefix: text, settings }), ({ prefix, settings: typed }) => {
    const kind = kindOf(prefix);
    const chosen = Object.entries(typed).flatMap(([name, value]) => readable(name, value, kind));
    const line = { ...defaultSettings(prefix), ...Object.fromEntries(chosen) };
    return {
      values: usualValues(line, { ...portParameters(kind), ...kind.parameters }),
      dials: MODEMS[line.modem].dials && 'country' in kind.parameters,
    };
  }),
  /** What is wrong with one value, if anything. */
  problemWith: procedure(
    z.object({ prefix: text, name: text, value: text }),
    ({ prefix, name, value }) => {
      try {
        if (value !== '') checkParameter(name, value, kindOf(prefix));
        return null;
      } catch (error) {
        return explain(error);
      }
    },
  ),
  /** Gives the name of the modem that answers. */
  probe: procedure(settings, (given) =>
    probeModem(checkLineSettings(given), systemClock, () => undefined),
  ),
  /** Whether the line needs a password and has one, but never what it is. */
  password: procedure(z.object({ settings, anyway: z.boolean() }), (asked) => {
    const name = secretOf(asked.settings);
    // Asking after the key store may make the system ask the user to unlock it.
    if (!name && !asked.anyway) return null;
    return { keeping: name && secrets.keeping(name), canKeep: secrets.canKeep };
  }),
  test: procedure(
    z.object({ name: text.optional(), settings, number: text, password }),
    (trial) => {
      const line = { name: trial.name, settings: checkLineSettings(trial.settings) };
      const test = (): Promise<string> => station.testLine(line, trial.number);
      const name = secretOf(line.settings);
      return name && trial.password ? secrets.trying(name, trial.password, test) : test();
    },
  ),
  save: procedure(
    z.object({ name: text, settings, answers: z.boolean(), formerName: text.optional(), password }),
    ({ formerName, password: typed, ...line }) => {
      station.mailbox.lines.checkFree(line.name, formerName);
      droppingUnusedPasswords(station, secrets, () => station.lines.save(line, formerName));
      const name = secretOf(line.settings);
      if (name && typed) secrets.keep(name, typed);
      else if (name) secrets.restore(name);
    },
  ),
  remove: procedure(text, (name) =>
    droppingUnusedPasswords(station, secrets, () => station.lines.remove(name)),
  ),
}));

/** Nothing for a value that is empty or still being typed. */
function readable(name: string, value: string, kind: LineKind): [string, unknown][] {
  try {
    return [[name, checkParameter(name, value, kind)]];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Nothing for settings that are not yet whole. */
function secretOf(given: object): SecretName | undefined {
  try {
    const checked = checkLineSettings({ ...given });
    return kindOf(checked.url).secret?.(checked);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function droppingUnusedPasswords(
  station: Station,
  secrets: StoredSecrets,
  change: () => void,
): void {
  const used = (): SecretName[] =>
    station.lines.list().flatMap((line) => secretOf(line.settings) ?? []);
  const before = used();
  change();
  const after = used();
  for (const name of before) {
    if (!after.some((other) => isDeepStrictEqual(other, name))) secrets.setAside(name);
  }
}
