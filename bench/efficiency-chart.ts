export interface Curve {
  readonly name: string;
  readonly points: readonly { readonly rate: number; readonly percent: number }[];
}

const [WIDTH, HEIGHT] = [640, 400];
const PLOT = { left: 70, right: 610, top: 60, bottom: 340 };
const EXPONENTS = [-6, -5, -4, -3];
const STYLES = [
  { colour: '#1f5fa8', dashes: 'none' },
  { colour: '#b5500b', dashes: '7 4' },
];

const x = (rate: number): number =>
  Math.round(
    PLOT.left +
      ((Math.log10(rate) - EXPONENTS[0]) / (EXPONENTS.length - 1)) * (PLOT.right - PLOT.left),
  );
const y = (percent: number): number =>
  Math.round(PLOT.bottom - (percent / 100) * (PLOT.bottom - PLOT.top));

const text = (left: number, top: number, anchor: string, words: string, more = ''): string =>
  `<text x="${left}" y="${top}" text-anchor="${anchor}"${more}>${words}</text>`;
const rule = (path: string): string => `<path d="${path}" stroke="#ddd"/>`;

function drawCurve({ name, points }: Curve, index: number): string[] {
  const { colour, dashes } = STYLES[index];
  const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`;
  const places = points.map(({ rate, percent }) => [x(rate), y(percent)]);
  const legend = PLOT.bottom - 40 + 22 * index;
  return [
    `<polyline points="${places.join(' ')}" ${pen}/>`,
    ...places.map(([left, top]) => `<circle cx="${left}" cy="${top}" r="3.5" fill="${colour}"/>`),
    `<path d="M${PLOT.left + 15} ${legend}h30" ${pen}/>`,
    text(PLOT.left + 53, legend + 4, 'start', name),
  ];
}

/** Efficiency against bit error rate, as SVG. */
export function drawEfficiency(curves: readonly Curve[], subtitle: string): string {
  const title = 'Share of the line’s character rate that carries text';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(PLOT.left, 24, 'start', title, ' font-size="15" font-weight="bold"'),
    text(PLOT.left, 44, 'start', subtitle),
    ...[0, 20, 40, 60, 80, 100].flatMap((percent) => [
      rule(`M${PLOT.left} ${y(percent)}H${PLOT.right}`),
      text(PLOT.left - 10, y(percent) + 4, 'end', `${percent}%`),
    ]),
    ...EXPONENTS.flatMap((exponent) => [
      rule(`M${x(10 ** exponent)} ${PLOT.top}V${PLOT.bottom}`),
      text(x(10 ** exponent), PLOT.bottom + 20, 'middle', `1e${exponent}`),
    ]),
    text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 44, 'middle', 'Bit error rate'),
    ...curves.flatMap(drawCurve),
    '</svg>\n',
  ].join('\n');
}
