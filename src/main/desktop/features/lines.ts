import { z } from 'zod';
import { listPorts, probeModem } from '../../lines/ports';
import { parseLineUrl } from '../../lines/url';
import { accessSettings } from '../../station/line-access';
import { LINE_PARAMETERS, type LineParameter } from '../../lines/parameters';
import {
  checkLineSettings,
  checkParameter,
  FRAMINGS,
  isSimulated,
  MODEMS,
} from '../../lines/settings';
import { systemClock } from '../../system-clock';
import { explain } from '../explain';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

/** The command takes these as options of their own, so the station's table has no words for them. */
const PORT_PARAMETERS: Record<string, LineParameter> = {
  modem: {
    group: 'Modem',
    label: 'Kind of modem',
    help: 'hayes dials by AT commands; v80 also puts synchronous HDLC on the line; none is a cable.',
    kind: 'choice',
    choices: MODEMS,
  },
  framing: {
    group: 'Modem',
    label: 'Framing',
    help: 'start-stop suits an ordinary port; sync is for V.80 and bit-transparent adapters.',
    kind: 'choice',
    choices: FRAMINGS,
  },
  baud: {
    group: 'Modem',
    label: 'Speed of the port',
    help: 'In bit/s. With a modem, the line itself may be slower.',
    kind: 'text',
    pattern: '\\d+',
    form: 'a number',
  },
};

/** As typed in the form. The station knows the names, and turns the text into values. */
const settings = z.record(text, text);

/** The saved lines, which are the command's too, and the guided set-up. */
export const lines = feature(({ station }) => ({
  list: procedure(z.undefined(), () =>
    station.lines.list().map((line) => ({ ...line, simulated: isSimulated(line.settings) })),
  ),
  parameters: procedure(z.undefined(), (): Record<string, LineParameter> => ({
    ...PORT_PARAMETERS,
    ...LINE_PARAMETERS,
  })),
  ports: procedure(z.undefined(), listPorts),
  checkAddress: procedure(text, (url) => void parseLineUrl(url)),
  /** What is wrong with one value, if anything. */
  problemWith: procedure(z.object({ name: text, value: text }), ({ name, value }) => {
    try {
      if (value !== '') checkParameter(name, value);
      return null;
    } catch (error) {
      return explain(error);
    }
  }),
  /** Gives the name of the modem that answers. */
  probe: procedure(settings, (given) => {
    const access = accessSettings(checkLineSettings(given));
    return probeModem(access, systemClock, () => undefined);
  }),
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
