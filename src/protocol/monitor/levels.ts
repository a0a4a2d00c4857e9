import type { LayerName } from './layer';

/** From the line up, each with its colour on a light and on a dark ground. */
export const LEVELS = {
  line: ['#7a4b00', '#e8bd68'],
  link: ['#1f55b5', '#93b9ff'],
  network: ['#17663a', '#7ed39b'],
  transport: ['#6d35b0', '#cdaaff'],
  session: ['#a3206b', '#ff9ed0'],
  content: ['#454c50', '#c3cace'],
} as const;

type Level = keyof typeof LEVELS;

export const LEVEL_OF: Record<LayerName, Level> = {
  Call: 'line',
  AT: 'line',
  SIP: 'line',
  LAPB: 'link',
  HDLC: 'link',
  Multilink: 'link',
  'X.445 link': 'link',
  'X.25': 'network',
  'X.75': 'network',
  'X.445': 'network',
  'T.70 network': 'network',
  CLNP: 'network',
  'ES-IS': 'network',
  'T.70': 'transport',
  'Class 4': 'transport',
  'T.62': 'session',
  'X.29': 'session',
  'i-Telex': 'session',
  'T.61': 'content',
  ITA2: 'content',
  'T.150 block': 'link',
  'T.150': 'content',
  Data: 'content',
};
