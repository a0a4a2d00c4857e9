/** A ladder as a drawing for a slide or a handout: dark on white, with its words as text. */
import { printable } from '../core/octets';
import type { NumberedFrame } from './frame-log';
import { LEVEL_OF, LEVELS } from './levels';
import { REMARKS } from './remarks';
import { partiesOf, rungOf } from './rung';

const [WIDTH, LEFT, RIGHT] = [900, 130, 870];
const [TOP, ROW] = [40, 48];
const INSET = 14;
const [INK, MUTED, PROBLEM] = ['#1d2326', '#585f63', '#ab2a20'];
/** So many characters fit between the two parties, above and beneath an arrow. */
const [ROOM_ABOVE, ROOM_BENEATH] = [92, 116];

type Words = readonly [text: string, colour: string];

export function ladderSvg(frames: readonly NumberedFrame[], live: boolean): string {
  const height = TOP + ROW * frames.length + INSET;
  const [left, right] = partiesOf(live);
  const start = frames[0]?.time ?? 0;
  const rungs = frames.map((frame, at) => {
    const parts = [margin(frame, start), ...rung(frame, live)];
    return `<g transform="translate(0 ${TOP + ROW * at})">${parts.join('')}</g>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="13">`,
    '<title>Ladder of frames</title>',
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${LEFT}" y="24" font-weight="bold" fill="${INK}">${left}</text>`,
    `<text x="${RIGHT}" y="24" font-weight="bold" fill="${INK}" text-anchor="end">${right}</text>`,
    `<path d="M${LEFT} ${TOP - 6}V${height - 6}M${RIGHT} ${TOP - 6}V${height - 6}" stroke="#b4b7b4" stroke-width="2"/>`,
    ...rungs,
    '</svg>\n',
  ].join('\n');
}

function margin({ number, connection, time }: NumberedFrame, start: number): string {
  const seconds = ((time - start) / 1000).toFixed(3);
  const line = (y: number, text: string): string =>
    `<text x="${LEFT - INSET}" y="${y}" font-size="11" text-anchor="end" fill="${MUTED}">${text}</text>`;
  return line(22, `${number} #${connection}`) + line(36, `${seconds} s`);
}

function rung(frame: NumberedFrame, live: boolean): string[] {
  const { arrow, above, beneath } = rungOf(frame, live);
  const colourOf = ({ name }: (typeof beneath)[number]): string => LEVELS[LEVEL_OF[name]][0];
  const stroke = frame.problem ? PROBLEM : above ? colourOf(above) : MUTED;
  const title: Words[] = [[REMARKS[frame.kind], stroke]];
  if (above) title.push([above.name, colourOf(above)], [above.summary, INK]);
  const rest = beneath.map((layer): Words => [`${layer.name} ${layer.summary}`, colourOf(layer)]);
  const side = arrow === 'left' ? `x="${RIGHT - INSET}" text-anchor="end"` : `x="${LEFT + INSET}"`;
  if (arrow === 'none') {
    const sentence = above?.summary ?? '';
    const cut =
      sentence.length > ROOM_ABOVE
        ? sentence.lastIndexOf(' ', ROOM_ABOVE - 1) + 1
        : sentence.length;
    return [sentence.slice(0, cut), sentence.slice(cut)].map(
      (line, at) =>
        `<text ${side} y="${20 + 17 * at}">${spans([[line, PROBLEM]], ROOM_ABOVE)}</text>`,
    );
  }
  const [tip, back] = arrow === 'right' ? [RIGHT, -10] : [LEFT, 10];
  const dashes = frame.kind === 'unit' ? '' : ' stroke-dasharray="4 3"';
  return [
    `<path d="M${LEFT} 25H${RIGHT}" stroke="${stroke}"${dashes}/>`,
    `<path d="M${tip} 25l${back} -4.5v9z" fill="${stroke}"/>`,
    `<text ${side} y="19">${spans(title, ROOM_ABOVE)}</text>`,
    `<text ${side} y="39" font-size="11">${spans(rest, ROOM_BENEATH)}</text>`,
  ];
}

function spans(parts: readonly Words[], room: number): string {
  const shown: string[] = [];
  for (const [text, colour] of parts) {
    if (text === '' || room <= 1) continue;
    const fitted = text.length > room ? `${text.slice(0, room - 1)}…` : text;
    room -= fitted.length + 1;
    shown.push(`<tspan fill="${colour}">${escaped(fitted)}</tspan>`);
  }
  return shown.join('\u2002');
}

/** A peer wrote some of these words. XML has no place for a lone surrogate or a non-character. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
