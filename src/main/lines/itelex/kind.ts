/** i-Telex as a row of the table of lines. It leads to teleprinters, and has no Teletex stack on it. */
import { describeEndpoint } from '../address';
import type { LineKind } from '../kind';
import { hostField } from '../tcp/kinds';
import { ItelexAccess } from './access';
import { ITELEX_PARAMETERS, type ItelexSettings } from './parameters';
import { directoryEndpoints, listeningAt, pinName, relayEndpoint, stationAt } from './servers';

const LAYERS = 'ITA2 in i-Telex packets, on TCP';

export const ITELEX: LineKind = {
  schemes: ['itelex'],
  form: 'itelex://HOST',
  service: 'telex',
  parameters: ITELEX_PARAMETERS,
  modems: ['none'],
  profile: 'lapb',
  bringsProfile: true,
  oneCircuit: false,
  locate(url) {
    const station = stationAt(url);
    return station === undefined ? '' : describeEndpoint(station);
  },
  conflict,
  secret: (settings: ItelexSettings) =>
    (settings.centralex ?? settings.publicPort) === undefined ? undefined : pinName(settings),
  open: (settings, opening) => new ItelexAccess(settings, opening),
  attachments: [
    {
      label: 'The telex network',
      detail: 'i-Telex: real teleprinters, reached over the Internet by their numbers.',
      name: 'Telex',
      prefix: 'itelex:',
      settings: {},
      step: 'telex',
      passwordName: 'PIN',
      leadsTo: { title: 'Any teleprinter in the directory', layers: LAYERS },
      answering: {
        usual: false,
        help: 'It needs a Centralex relay, or under Advanced an address to listen at.',
      },
      address: {
        parameter: 'directory',
        label: 'Subscriber servers',
        help: 'They know at what address each telex number is, and are tried in turn.',
        missing: 'Name a subscriber server, or use the public ones.',
      },
    },
    {
      label: 'One teleprinter',
      detail: 'An i-Telex station at a known address, such as your own.',
      name: 'Teleprinter',
      prefix: 'itelex://',
      passwordName: 'PIN',
      leadsTo: { title: 'One teleprinter, whatever the number', layers: LAYERS },
      settings: {},
      address: hostField(
        'Such as 192.168.1.20; the port is 134 unless you add another after a colon.',
      ),
    },
  ],
};

/** Reading each address also checks it. */
function conflict(settings: ItelexSettings): string | undefined {
  const { url, listen, number, publicPort, stack, modem, framing } = settings;
  if (stack !== ITELEX.profile || modem !== 'none' || framing === 'sync') {
    return 'An itelex: line leads to teleprinters, and has no stack and no modem: leave those out.';
  }
  const [relay, listening] = [relayEndpoint(settings), listeningAt(settings)];
  const hasDirectory = directoryEndpoints(settings).length > 0;
  if (stationAt(url) !== undefined && (relay !== undefined || listen !== undefined)) {
    return 'An itelex://HOST line takes calls at its own address: for a relay or another address, use the bare itelex: line.';
  }
  if (relay !== undefined && (listening !== undefined || publicPort !== undefined)) {
    return 'A Centralex relay takes the calls and enters its own address: leave out the address to listen at and the public port.';
  }
  if ((relay !== undefined || publicPort !== undefined) && number === undefined) {
    return 'A Centralex relay or a public port needs our own telex number too.';
  }
  if (publicPort !== undefined && !hasDirectory) {
    return 'A public port is entered in a subscriber server: name one as the directory.';
  }
  return undefined;
}
