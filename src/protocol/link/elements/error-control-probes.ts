/**
 * Recognises what a modem with error control sends to one without: V.42's detection pattern, in
 * which 11 and 91 alternate, and then MNP's link request. Such a modem may go on to hang up, or to
 * wait, and the call then fails for a reason that nothing else would show.
 */
import { MARK } from '../../hdlc/delimiting';

const DETECTION_PAIRS = [0x1191, 0x9111];
const LEAST_PAIRS = 3;
/** SYN, DLE, STX */
const MNP_START = 0x161002;
const LONGEST_MNP_REQUEST = 64;
/** Room for noise as the carrier comes and goes, and for our own modem's NO CARRIER. */
const MOST_OTHER_OCTETS = 128;

export class ErrorControlProbes {
  /** The last three octets, the newest lowest. */
  private latest = 0;
  private pairs = 0;
  private mnpRequests = 0;
  private leftOfRequest = 0;
  private others = 0;

  /** Probes have come, and hardly anything else. */
  get cameAlone(): boolean {
    return (this.pairs >= LEAST_PAIRS || this.mnpRequests > 0) && this.others <= MOST_OTHER_OCTETS;
  }

  read(octets: Uint8Array): void {
    for (const octet of octets) {
      // The ones between the characters of the pattern may be read as FF.
      if (octet === MARK) continue;
      this.latest = ((this.latest << 8) | octet) & 0xffffff;
      if (this.latest === MNP_START) {
        this.mnpRequests += 1;
        this.leftOfRequest = LONGEST_MNP_REQUEST;
      } else if (DETECTION_PAIRS.includes(this.latest & 0xffff)) this.pairs += 1;
      else if (this.leftOfRequest > 0) this.leftOfRequest -= 1;
      else this.others += 1;
    }
  }
}
