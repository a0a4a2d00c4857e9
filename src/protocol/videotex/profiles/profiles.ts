/** What a user chooses in one go: decoder, keys and line format. Plain data, cheap to import. */

export const VIDEOTEX_PROFILE_NAMES = [
  'minitel',
  'prestel',
  'btx',
  't100-serial',
  't100-parallel',
] as const;

export type VideotexProfileName = (typeof VIDEOTEX_PROFILE_NAMES)[number];

interface Profile {
  readonly title: string;
  /** On a telephone line. A profile with parity has a 7-bit code, and its decoder ignores bit 8. */
  readonly parity: 'even' | 'none';
  /** What its page files are called, the usual ending first. */
  readonly extensions: readonly [string, ...string[]];
}

export const VIDEOTEX_PROFILES: Readonly<Record<VideotexProfileName, Profile>> = {
  minitel: { title: 'Minitel', parity: 'even', extensions: ['vdt', 'vtx'] },
  prestel: { title: 'Prestel', parity: 'even', extensions: ['vd', 'tt8'] },
  btx: { title: 'Bildschirmtext', parity: 'none', extensions: ['cept', 'cpt', 'btx'] },
  't100-serial': { title: 'T.100 serial', parity: 'even', extensions: ['t100s'] },
  't100-parallel': { title: 'T.100 parallel', parity: 'even', extensions: ['t100p'] },
};
