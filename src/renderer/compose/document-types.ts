import type { DocumentType } from '../../protocol/t62/user';

/** T.62 Annex E */
export const DOCUMENT_TYPES: readonly { value: DocumentType; label: string; detail: string }[] = [
  { value: 'normal', label: 'Normal document', detail: 'A letter, stored for its reader.' },
  {
    value: 'operator',
    label: 'Operator document',
    detail: 'An urgent note, to be shown to whoever is at the terminal.',
  },
  {
    value: 'control',
    label: 'Control document',
    detail: 'Instructions for a conversion or store-and-forward unit.',
  },
  {
    value: 'monitor',
    label: 'Monitor document',
    detail: 'For testing and maintenance: a terminal need not show it.',
  },
];

/** The name of any type but the normal one, which goes without saying. */
export function unusualType(type: DocumentType): string | undefined {
  return type === 'normal' ? undefined : DOCUMENT_TYPES.find(({ value }) => value === type)?.label;
}
