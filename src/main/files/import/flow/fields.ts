/** Word's fields, in .docx and RTF. Most store their result as text; these few do not. */
import { hidesAddress, LOST } from './losses';
import type { FlowWriter, CharacterStyle } from './writer';

/** `result` is the text that the file stores for the field, and that has been written. */
export function completeField(
  instruction: string,
  result: string,
  writer: FlowWriter,
  style: CharacterStyle,
): void {
  const [, name = '', rest = ''] = /^\s*(\w+)\s*(.*)/s.exec(instruction) ?? [];
  if (/^HYPERLINK$/i.test(name) && hidesAddress(/[^"\s]+/.exec(rest)?.[0], result)) {
    writer.leftOut.add(LOST.links);
  }
  if (/^(PAGE|NUMPAGES|SECTIONPAGES)$/i.test(name)) writer.notePageNumber();
  if (result.trim() !== '') return;
  switch (name.toUpperCase()) {
    case 'SYMBOL': {
      const font = /\\f\s*"([^"]*)"/.exec(rest)?.[1] ?? style.font;
      const code = Number(/^\w+/.exec(rest)?.[0]);
      if (code >= 0x20) writer.write(String.fromCharCode(code), { ...style, font });
      return;
    }
    case 'MACROBUTTON':
      return writer.write(rest.replace(/^\S+\s*/, '').trimEnd(), style);
    case 'EQ': {
      const [, above, below = ''] = /^\\f ?\((\w+)[,;] ?(\w+)\)\s*$/i.exec(rest) ?? [];
      if (above) writer.writeEquation(`${above}/${below}`);
      else writer.leftOut.add('equations that fields make');
      return;
    }
    case 'FORMCHECKBOX':
      writer.leftOut.add('the marks in check boxes, which the file does not store');
      return writer.write('[?]', style);
    case 'SHAPE':
      writer.leftOut.add(LOST.drawings);
      return;
    case 'INCLUDEPICTURE':
      writer.leftOut.add(LOST.pictures);
      return;
    case 'AUTONUM':
    case 'AUTONUMLGL':
    case 'AUTONUMOUT':
    case 'LISTNUM':
      writer.leftOut.add('numbers that fields make');
  }
}
