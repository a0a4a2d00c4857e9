import { checkBox } from '../flow/symbols';
import { descendants, textIn, type XmlElement } from '../xml';

/** What an `input` or a `select` shows. */
export function shownValue(control: XmlElement): string {
  if (control.name === 'select') {
    const options = descendants(control, 'option');
    const chosen = options.filter(({ attributes }) => 'selected' in attributes);
    return (chosen.length > 0 ? chosen : options.slice(0, 1)).map(textIn).join(', ');
  }
  const { type = '', value = '' } = control.attributes;
  if (/^(checkbox|radio)$/i.test(type)) return `${checkBox('checked' in control.attributes)} `;
  return /^(hidden|password)$/i.test(type) ? '' : value;
}
