/** T.62's PDUs in hex, under the standard's names, as terminals ALPHA and BETA would send them. */
import { latin1Octets, toHex } from '../../../src/protocol/core/octets';
import { hex } from '../../support/octets';

export const ALPHA = '2627-891234=ALPHA';
export const BETA = '2342-19201005=BETA';
export const ascii = (text) => toHex(latin1Octets(text));
export const A = ascii(ALPHA.padEnd(24));
export const B = ascii(BETA.padEnd(24));
export const T1 = ascii('88-11-14-09:30');
export const TWELVE_PITCH = { kind: 'miscellaneous', value: hex('9B 31 20 4B') };

const digits = (number) => ascii(String(number).padStart(3, '0'));

export const CSS = `0D 2F 01 2A 0A 18 ${A} 0B 0E ${T1} 08 01 01`;
export const RSSP = `0E 2F 01 2A 09 18 ${B} 0B 0E ${T1} 08 01 01`;
export const RSSN = '0C 00';
export const CSE = '09 03 11 01 01';
export const RSEP = '0A 00';
export const CSCC = '15 00';
export const RSCCP = '16 00';
export const CSA = '19 03 11 01 03';
export const CSA_PROCEDURE = '19 03 11 01 05';
export const CSA_SILENCE = '19 03 11 01 09';
export const RSAP = '1A 00';

export const CDS = (number) => `01 00 2D 05 29 03 ${digits(number)}`;
export const CDUI = (text) => `01 00 01 00 ${text}`;
export const CDPB = (page) => `01 00 31 05 2A 03 ${digits(page)}`;
export const CDE = (page) => `01 00 29 05 2A 03 ${digits(page)}`;
export const RDPBP = (page, jeopardy = '00') =>
  `02 00 32 08 2A 03 ${digits(page)} 2E 01 ${jeopardy}`;
export const RDEP = (page) => `02 00 2A 05 2A 03 ${digits(page)}`;
export const RDPBN = '02 00 30 03 32 01 01';
export const RDGR = '02 00 00 09 31 07 31 05 2A 03 30 30 37';
export const CDR = (reason) => `01 00 19 03 32 01 ${reason}`;
export const RDRP = '02 00 1A 00';
export const CDD = '01 00 39 00';
export const RDDP = '02 00 3A 00';
