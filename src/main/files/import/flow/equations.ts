/** Equations on one line, as they are typed: `(a+b)/2`, `x^2`, `sqrt(x)`. */
import { capital } from '../../../../protocol/core/capital';
import { child, childrenNamed, isOn, property, type XmlElement } from '../xml';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda µ nu xi omicron pi rho ' +
  'sigma sigma tau upsilon phi chi psi omega';
const SPELLED = new Map([
  ...GREEK.split(' ').flatMap((name, at): [string, string][] => [
    [String.fromCharCode(0x3b1 + at), name],
    [String.fromCharCode(0x391 + at), capital(name)],
  ]),
  ...Object.entries({ '∑': 'sum', '∏': 'product', '∫': 'integral', '∞': 'infinity', '√': 'sqrt' }),
  ...Object.entries({ '≈': '~=', '∂': 'd', Μ: 'M', Ω: 'Ω', '∆': 'Delta' }),
  ...Object.entries({
    '∈': 'in',
    '∀': 'for all',
    '∃': 'exists',
    '∇': 'nabla',
    '∣': '|',
    '≡': '==',
  }),
]);
const ACCENTS = new Map(
  Object.entries({ '\u0302': 'hat', '\u0303': 'tilde', '\u0307': 'dot', '\u20D7': 'vec' }),
);

/** Marks where a space is needed only if a letter or digit stands on both sides. */
const SEAM = '\u2063';

function finished(text: string): string {
  return text
    .replace(/[\u{1D400}-\u{1D7FF}ℎϕϵϑ]/gu, (letter) => letter.normalize('NFKC'))
    .replace(/[\u2061\u2062\u2064]/g, SEAM)
    .replace(/[^ -~]/g, (sign) => (SPELLED.has(sign) ? seamed(SPELLED.get(sign) ?? '') : sign))
    .replace(/\u2063+/g, SEAM)
    .replace(/(?<=[\p{L}\d])\u2063(?=[\p{L}\d])/gu, ' ')
    .replaceAll(SEAM, '');
}

const seamed = (text: string): string => SEAM + text + SEAM;

function grouped(text: string): string {
  const bare = text.replaceAll(SEAM, '');
  return /^([\d.,]+|.|\([^()]*\))$/u.test(bare) ? text : `(${text})`;
}

const fraction = (above: string, below: string): string =>
  seamed(`${grouped(above)}/${grouped(below)}`);

const scripted = (base: string, below: string, above: string): string =>
  (/^[\p{L}\d]*$/u.test(base.replaceAll(SEAM, '')) ? base : grouped(base)) +
  (below && `_${grouped(below)}`) +
  (above && `^${grouped(above)}`) +
  SEAM;

const root = (text: string, degree: string): string =>
  seamed(degree === '' ? `sqrt(${text})` : `${grouped(text)}^(1/${grouped(degree)})`);

/** Office Math (ECMA-376 §22.1). */
export function officeMathText(equation: XmlElement): string {
  return finished(officeMath(equation));
}

function officeMath(element: XmlElement | undefined): string {
  if (element === undefined || element.name.endsWith('Pr') || element.name === 'del') return '';
  const part = (name: string): string => officeMath(child(element, name));
  const parts = (name: string): string[] => childrenNamed(element, name).map(officeMath);
  const setting = (name: string): string | undefined =>
    property(child(element, `${element.name}Pr`), name);
  switch (element.name) {
    case 't':
      return element.text;
    case 'f':
      if (setting('type') === 'noBar') return `${part('num')} over ${part('den')}`;
      return fraction(part('num'), part('den'));
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return scripted(part('e'), part('sub'), part('sup'));
    case 'sPre':
      return scripted('', part('sub'), part('sup')) + part('e');
    case 'limLow':
      return scripted(part('e'), part('lim'), '');
    case 'limUpp':
      return scripted(part('e'), '', part('lim'));
    case 'rad':
      return root(part('e'), isOn(setting('degHide')) ? '' : part('deg'));
    case 'nary':
      return `${scripted(setting('chr') ?? '∫', part('sub'), part('sup'))} ${part('e')}`;
    case 'd': {
      const inner = parts('e').join(setting('sepChr') ?? '|');
      return (setting('begChr') ?? '(') + inner + (setting('endChr') ?? ')');
    }
    case 'func':
      return seamed(part('fName')) + grouped(part('e'));
    case 'acc':
      return seamed(`${ACCENTS.get(setting('chr') ?? '\u0302') ?? 'bar'}(${part('e')})`);
    case 'bar':
      return seamed(`bar(${part('e')})`);
    case 'm':
      return parts('mr').join('; ');
    case 'mr':
      return parts('e').join(', ');
    case 'eqArr':
      return parts('e').join('; ');
    default:
      return element.children.map(officeMath).join('');
  }
}

/** MathML, which HTML and OpenDocument hold. */
export function mathMlText(equation: XmlElement): string {
  return finished(mathMl(equation));
}

function mathMl({ name, attributes, children, text }: XmlElement): string {
  if (name.startsWith('annotation') || name === 'mphantom') return '';
  if (name === '#text') return text.trim();
  const parts = children
    .filter((each) => each.name !== '#text' || each.text.trim() !== '')
    .map(mathMl);
  const [first = '', second = '', third = ''] = parts;
  switch (name) {
    case 'mfrac':
      return parseFloat(attributes.linethickness ?? '') === 0
        ? `${first} over ${second}`
        : fraction(first, second);
    case 'msub':
    case 'munder':
    case 'msubsup':
    case 'munderover':
      return scripted(first, second, third);
    case 'msup':
    case 'mover':
      return scripted(first, '', second);
    case 'msqrt':
      return root(parts.join(''), '');
    case 'mroot':
      return root(first, second);
    case 'mfenced':
      return (attributes.open ?? '(') + parts.join(', ') + (attributes.close ?? ')');
    case 'mtable':
      return parts.join('; ');
    case 'mtr':
      return parts.join(', ');
    default:
      return parts.join('');
  }
}
