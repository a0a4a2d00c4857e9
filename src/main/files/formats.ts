/** Plain data about files, for front ends that must not load the converters. */
export const EXPORT_FORMATS = ['txt', 't61', 'pdf', 'tiff'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const MAXIMUM_FILE_OCTETS = 16 * 1024 * 1024;

/** Samples a second. */
export const WAV_RATES = { lowest: 8000, highest: 192_000 };

export function isWav(start: Uint8Array): boolean {
  return /^RIFF.{4}WAVE/s.test(String.fromCharCode(...start.subarray(0, 12)));
}

/** Of a telewriting sheet. */
export const SHEET_FORMATS = ['svg', 'png'] as const;
