/**
 * PDUs written out in octets. Wireshark 4.0 reads each as its name says, and finds the checksums of
 * CLNP and ES-IS correct. A is 49 00 01 0A 21, and B is 49 00 01 0B 21.
 */
export const [A, B] = ['49 00 01 0A 21', '49 00 01 0B 21'];

const DT = '81 15 01 1E 3C 00 17 B7 48 05 49 00 01 0B 22 05 49 00 01 0A 21 48 69';
const ERQ = '81 15 01 1E 3E 00 17 55 EB 05 49 00 01 0B 00 05 49 00 01 0A 00 48 69';

export const CLNP = {
  /** "Hi", from A to selector 22 at B. */
  DT,
  ER: `81 19 01 1E 01 00 30 F2 FD 05 49 00 01 0A 21 05 49 00 01 0B 00 C1 02 81 0A ${DT}`,
  withOptions:
    '81 1E 01 1E 1C 00 20 C0 26 05 49 00 01 0B 22 05 49 00 01 0A 21 C3 01 C0 CD 01 05 CC 01 00 48 69',
  /** "0123456789" */
  firstSegment:
    '81 1B 01 1E FC 00 23 71 8F 05 49 00 01 0B 22 05 49 00 01 0A 21 00 07 00 00 00 25 30 31 32 33 34 35 36 37',
  lastSegment:
    '81 1B 01 1E BC 00 1D FE 40 05 49 00 01 0B 22 05 49 00 01 0A 21 00 07 00 08 00 25 38 39',
  ERQ,
  ERP: `81 15 01 1E 3F 00 2C 2D FD 05 49 00 01 0A 00 05 49 00 01 0B 00 ${ERQ}`,
  CR: '81 15 01 1E 1C 00 26 14 FD 05 49 00 01 0B 21 05 49 00 01 0A 21 10 E4 00 00 00 01 40 C0 01 09 C6 01 00 C3 02 FC 74',
};

export const ES_IS = {
  ESH: '82 10 01 00 02 00 78 8C E9 01 05 49 00 01 0A 21',
  ISH: '82 13 01 00 04 00 78 0C 81 05 49 00 01 0B 00 C6 02 00 3C',
  RD: '82 17 01 00 06 00 78 9E B9 05 49 00 01 0B 21 06 02 00 00 00 00 0B 00',
};

/** A has the reference 1 and B has 2. Each grants a credit of 4, and the size is 512. */
export const TPDUS = {
  CR: '10 E4 00 00 00 01 40 C0 01 09 C6 01 00 C3 02 FC 74',
  CC: '10 D4 00 01 00 02 40 C0 01 09 C6 01 00 C3 02 D5 A9',
  AK0: '08 64 00 02 00 C3 02 A7 24',
  DT0: '08 F0 00 02 80 C3 02 19 86 09 03 11 01 01',
  AK1: '08 64 00 01 01 C3 02 A8 23',
  DR: '0A 80 00 02 00 01 80 C3 02 B2 79',
  DC: '09 C0 00 01 00 02 C3 02 4B 22',
};

/** ISO 8602's connectionless transport, which we do not speak. */
export const UNIT_DATA = '0B 40 C1 01 01 C2 01 02 C3 02 53 60 48 69';

/** From 1234 to 5678. */
export const X25_CALL = '10 01 0B 44 56 78 12 34 00 81';
