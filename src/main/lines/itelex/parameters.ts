import { group, number, type SettingsWith, SWITCH, textValue } from '../parameter';
import { LISTENER_PARAMETERS } from '../tcp/parameters';

const HOST = '[\\w.:%[\\]-]+';
const HOST_AND_PORT = textValue(HOST, 'a host, with any port after a colon');

export const ITELEX_PARAMETERS = {
  ...group('Telex', {
    directory: [
      'Subscriber servers',
      textValue(`${HOST}([ ,]+${HOST}){0,4}`, 'up to 5 of HOST or HOST:PORT, parted by commas'),
      'Where the line itelex: looks numbers up. They are tried in turn, and there is no default.',
    ],
    extension: [
      'Extension to dial',
      textValue('\\d{1,2}', 'one digit or two'),
      "Picks one of a station's machines, unless the number names one, as 55501*12 does.",
    ],
    answerback: [
      'Our answerback',
      textValue("[A-Za-z0-9 '()+,./:=?-]{1,30}", 'up to 30 characters that telex has'),
      'Unless set, our telex number or that of our identifier, and our mnemonic.',
    ],
    ascii: [
      'Take ASCII callers',
      SWITCH,
      'Off unless set, as any stray request to the port would then be filed as a telex.',
    ],
    asciiStation: [
      'Call in ASCII',
      SWITCH,
      'The station at this address takes plain text. A subscriber server says so by itself.',
    ],
    number: [
      'Our telex number',
      textValue('\\d{5,9}', '5 to 9 digits'),
      'As the keepers of the network gave it, with a PIN. A relay and an update need both.',
    ],
    centralex: [
      'Centralex relay',
      HOST_AND_PORT,
      'Takes calls for the line itelex: where it cannot be reached from outside, as in most homes.',
    ],
    listen: [
      'Listen at',
      HOST_AND_PORT,
      'Where the line itelex: takes calls without a relay, such as 0.0.0.0:134.',
    ],
    publicPort: [
      'Public port',
      number(1, 65_535),
      'If set, our address and this port are entered in the subscriber server hourly while we listen.',
    ],
  }),
  allow: LISTENER_PARAMETERS.allow,
  maximumConnections: LISTENER_PARAMETERS.maximumConnections,
};

export type ItelexSettings = SettingsWith<typeof ITELEX_PARAMETERS>;
