export interface Panel {
  readonly title: string;
  /** Signal-to-noise ratios in dB, the highest first. */
  readonly levels: readonly number[];
  /** The per cent read at each level, by the modem's name. */
  readonly curves: Readonly<Record<string, readonly number[]>>;
}

const [WIDTH, HEIGHT] = [760, 600];
const PLOT = { width: 290, height: 180 };
const PENS = {
  Teletex: 'stroke="#1f5fa8"',
  direwolf: 'stroke="#b5500b" stroke-dasharray="7 4"',
  minimodem: 'stroke="#2c7a3f" stroke-dasharray="2 3"',
  libspandsp: 'stroke="#7a3fa0" stroke-dasharray="9 3 2 3"',
};

const label = (x: number, y: number, words: string | number, more = ''): string =>
  `<text x="${x}" y="${y}" ${more}>${words}</text>`;
const line = (points: string, name: string): string =>
  `<polyline points="${points}" fill="none" stroke-width="2" ${PENS[name]}/>`;

function drawPanel({ title, levels, curves }: Panel, index: number): string[] {
  const [left, top] = [65 + 370 * (index % 2), 100 + 250 * (index >> 1)];
  const [highest, lowest] = [levels[0], levels.at(-1)];
  const x = (level: number): number =>
    Math.round(left + (PLOT.width * (level - lowest)) / (highest - lowest));
  const y = (percent: number): number => Math.round(top + PLOT.height * (1 - percent / 100));
  return [
    label(left, top - 12, title, 'font-weight="bold"'),
    ...[0, 25, 50, 75, 100].flatMap((percent) => [
      `<path d="M${left} ${y(percent)}h${PLOT.width}" stroke="#ddd"/>`,
      label(left - 8, y(percent) + 4, `${percent}%`, 'text-anchor="end"'),
    ]),
    ...levels.map((level) => label(x(level), y(0) + 18, level, 'text-anchor="middle"')),
    ...Object.entries(curves)
      .reverse()
      .map(([name, curve]) =>
        line(curve.map((percent, at) => `${x(levels[at])},${y(percent)}`).join(' '), name),
      ),
  ];
}

/** Four panels of what was read against noise, as SVG. */
export function drawNoise(panels: readonly Panel[]): string {
  const title = 'What each modem reads of the same sound in white noise';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    label(65, 26, title, 'font-size="15" font-weight="bold"'),
    ...Object.keys(PENS).flatMap((name, at) => [
      line(`${65 + 140 * at},48 ${100 + 140 * at},48`, name),
      label(108 + 140 * at, 52, name),
    ]),
    ...panels.flatMap(drawPanel),
    label(
      WIDTH / 2,
      HEIGHT - 20,
      'Signal-to-noise ratio in dB, with noise from 0 to 4 kHz',
      'text-anchor="middle"',
    ),
    '</svg>\n',
  ].join('\n');
}
