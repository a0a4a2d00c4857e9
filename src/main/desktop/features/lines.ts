import { z } from 'zod';
import { MODEMS } from '../../../protocol/modem/kinds';
import type { LineKind } from '../../lines/kind';
import { kindOf, LINE_KINDS, placeOf } from '../../lines/kinds';
import { choice, group, type ParameterTable, text as textRule } from '../../lines/parameter';
import { probeModem } from '../../lines/probe';
import { listPorts } from '../../lines/serial/list';
import { checkLineSettings, checkParameter, FRAMINGS } from '../../lines/settings';
import { isSimulated } from '../../lines/traits';
import { systemClock } from '../../system-clock';
import { explain } from '../explain';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

/** The command takes these as flags of their own, so no table of parameters has words for them. */
function portParameters({ modems, port }: LineKind): ParameterTable {
  if (port === undefined) return {};
  return group('Modem', {
    modem: [
      'Kind of modem',
      choice(...modems),
      'hayes dials by AT commands; v80 also puts synchronous HDLC on the line; none is a cable.',
    ],
    framing: [
      'Framing',
      choice(...FRAMINGS),
      'start-stop suits an ordinary port; sync is for V.80 and bit-transparent adapters.',
    ],
    baud: [
      'Speed of the port',
      textRule('\\d+', 'a number'),
      'In bit/s. With a modem, the line itself may be slower.',
    ],
  });
}

/** Every way of attaching a line, with what the wizard must know of its kind. */
const ATTACHMENTS = LINE_KINDS.flatMap((kind) =>
  kind.attachments.map((attachment) => ({
    ...attachment,
    asksProfile: !kind.bringsProfile && kind.service === undefined,
    parameters: { ...portParameters(kind), ...kind.parameters },
    /** With which choices of modem it answers by listening at its address. '' is the default. */
    listensWith: kind.oneCircuit ? [] : ['', ...kind.modems.filter((name) => !MODEMS[name].dials)],
  })),
);

/** As typed in the form. The station knows the names, and turns the text into values. */
const settings = z.record(text, text);

/** The saved lines, which are the command's too, and the guided set-up. */
export const lines = feature(({ station }) => ({
  list: procedure(z.undefined(), () =>
    station.lines.list().map((line) => ({ ...line, simulated: isSimulated(line.settings) })),
  ),
  attachments: procedure(z.undefined(), () => ATTACHMENTS),
  ports: procedure(z.undefined(), listPorts),
  checkAddress: procedure(text, (url) => void placeOf(url)),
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
  test: procedure(z.object({ name: text.optional(), settings, number: text }), (trial) =>
    station.testLine(
      { name: trial.name, settings: checkLineSettings(trial.settings) },
      trial.number,
    ),
  ),
  save: procedure(
    z.object({ name: text, settings, answers: z.boolean(), formerName: text.optional() }),
    ({ formerName, ...line }) => {
      station.mailbox.lines.checkFree(line.name, formerName);
      station.lines.save(line, formerName);
    },
  ),
  remove: procedure(text, (name) => station.lines.remove(name)),
}));
