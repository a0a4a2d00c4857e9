/** What a user chooses in one go: decoder, keys and line format. Plain data, cheap to import. */

export const VIDEOTEX_PROFILE_NAMES = [
  'minitel',
  'prestel',
  'btx',
  't100-serial',
  't100-parallel',
  'naplps',
  'prodigy',
  'telidon',
] as const;

export type VideotexProfileName = (typeof VIDEOTEX_PROFILE_NAMES)[number];

interface Profile {
  readonly title: string;
  /**
   * On a telephone line. A profile with parity has a 7-bit code, and its decoder ignores bit 8. One
   * with `either` has both codes, and usually no parity.
   */
  readonly parity: 'even' | 'none' | 'either';
  /** It has no cells: all is in its drawing, whose text its rows tell. */
  readonly drawn?: true;
  /** What its page files are called, the usual ending first. */
  readonly extensions: readonly [string, ...string[]];
}

export const VIDEOTEX_PROFILES: Readonly<Record<VideotexProfileName, Profile>> = {
  minitel: { title: 'Minitel', parity: 'even', extensions: ['vdt', 'vtx'] },
  prestel: { title: 'Prestel', parity: 'even', extensions: ['vd', 'tt8'] },
  btx: { title: 'Bildschirmtext', parity: 'none', extensions: ['cept', 'cpt', 'btx'] },
  't100-serial': { title: 'T.100 serial', parity: 'even', extensions: ['t100s'] },
  't100-parallel': { title: 'T.100 parallel', parity: 'even', extensions: ['t100p'] },
  naplps: { title: 'NAPLPS', parity: 'either', drawn: true, extensions: ['nap', 'naplps'] },
  prodigy: { title: 'NAPLPS, Prodigy', parity: 'none', drawn: true, extensions: ['prodigy'] },
  telidon: { title: 'Telidon 699', parity: 'even', drawn: true, extensions: ['699'] },
};
