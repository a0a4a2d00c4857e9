/** Who is on the practice network, and how its two exchanges are configured. */
import type { Contact, SavedLine } from '../../mailbox/records';

/** This terminal's line to it, for as long as it runs. */
export const NETWORK_LINE: SavedLine = {
  name: 'Practice network',
  settings: { url: 'simulated:terminal/far', stack: 'lapb', modem: 'none', framing: 'start-stop' },
  answers: false,
};

interface NetworkParty extends Contact {
  /** Its port, and the name of its wire. */
  readonly port: string;
}

const party = (name: string, port: string, number: string): NetworkParty => ({
  name,
  port,
  number,
  line: NETWORK_LINE.name,
});

export const OVER_THE_TRUNK = party('Practice museum', 'museum', '9992101');
export const NETWORK_SUBSCRIBERS = [
  party('Practice office', 'office', '9991101'),
  party('Practice library', 'library', '9991102'),
  OVER_THE_TRUNK,
];

export const NEAR_HOST = party('Practice host', 'host', '9991199');
export const NETWORK_HOSTS = [NEAR_HOST, party('Practice archive', 'archive', '9992199')];

/** By the codes of its two networks, which no country has. */
export function isOnPracticeNetwork(number: string): boolean {
  return /^999[12]\d{3}/.test(number);
}

/** Such a host echoes and edits by itself, so each key is sent at once. */
const X3 = '"2:0,3:126,4:1,13:0,15:0"';

/** The user may change this one. */
export const NEAR_EXCHANGE = `# The practice network's first exchange. Its simulated: wires exist only inside the app.
# Try a redirection or a closed user group, or add a port that listens on xot://:1998.

network: 9991

ports:
  # This terminal. Like the next two, it connects for each call and is connected to.
  terminal:
    listen: simulated:terminal
    dial: simulated:terminal
    address: 9991100

  # Simulated subscribers, who answer each letter with one of their own.
  office:
    listen: simulated:office
    dial: simulated:office
    address: 9991101

  library:
    listen: simulated:library
    dial: simulated:library
    address: 9991102

  # A simulated computer, to log in to by PAD.
  host:
    host: simulated:host
    address: 9991199
    x3: ${X3}

  # X.75 to the second exchange, which has 9992101 and 9992199.
  trunk:
    connect: simulated:trunk
    trunk: true

huntGroups:
  9991110: [office, library]

routes:
  9992: trunk
`;

export const FAR_EXCHANGE = `network: 9992
ports:
  far-trunk: { listen: 'simulated:trunk/far', trunk: true }
  museum: { listen: 'simulated:museum', dial: 'simulated:museum', address: 9992101 }
  archive: { host: 'simulated:archive', address: 9992199, x3: ${X3} }
routes:
  default: far-trunk
`;
