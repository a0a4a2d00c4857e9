/** The character sets of Bildschirmtext (CEPT profile 1). */
import { SPACE } from '../../../core/characters';
import {
  ascii,
  type CharacterSet,
  characterSet,
  mosaic,
  redefinableSet,
  SUPPLEMENTARY,
} from '../../screen/characters';

export const PRIMARY = characterSet(ascii, { 0x24: '¤', 0x7e: '‾█' });

/** The block mosaics, with smoothed ones in columns 4 and 5 (T.101 §I.8, SG01 to SG28). */
const SECOND_MOSAICS = characterSet(mosaic, {
  0x40: '🬼🬽🬾🬿🭀◣🭁🭂🭃🭄🭅🭆🭨🭩🭰🮕',
  0x50: '🭇🭈🭉🭊🭋◢🭌🭍🭎🭏🭐🭑🭪🭫🭵█',
});

/** Lines (T.101 §I.10, DG01 to DG32) and the other smoothed mosaics (SG29 to SG56). */
const THIRD_MOSAICS = characterSet(() => SPACE, {
  0x40: '┷┯┝┥🮤🮥🮦🮧🮠🮡🮢🮣┿•●○',
  0x50: '│─┌┐└┘├┤┬┴┼→←↑↓░',
  0x60: '🭒🭓🭔🭕🭖◥🭗🭘🭙🭚🭛🭜🭬🭭',
  0x70: '🭝🭞🭟🭠🭡◤🭢🭣🭤🭥🭦🭧🭮🭯',
});

/** What a serial mosaic colour selects: mosaics, with the capitals left in place. */
export const L_SET = characterSet((code) => (code & 0x20 ? mosaic(code) : code));

export const LOADED = redefinableSet(0);

/** G0 to G3. */
export const DEFAULT_SETS: readonly CharacterSet[] = [
  PRIMARY,
  SECOND_MOSAICS,
  SUPPLEMENTARY,
  THIRD_MOSAICS,
];

/** By the final octet of the escape sequence that designates them. */
export const DESIGNATED: Readonly<Record<number, CharacterSet>> = {
  0x40: PRIMARY,
  0x62: SUPPLEMENTARY,
  0x63: SECOND_MOSAICS,
  0x64: THIRD_MOSAICS,
};
