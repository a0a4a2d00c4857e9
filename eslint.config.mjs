import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { structure } from './scripts/support/lint-structure.mjs';

/** What each folder of src/protocol may import, besides `core`. Layers meet in core/services.ts. */
const PROTOCOL_IMPORTS = {
  core: [],
  hdlc: [],
  link: ['hdlc'],
  modem: ['hdlc'],
  dsp: ['hdlc', 'modem'],
  sip: [],
  rtp: ['dsp', 'sip'],
  t150: ['dsp'],
  sound: ['dsp', 'modem', 't150'],
  x25: [],
  x29: ['x25'],
  x445: ['hdlc', 'link'],
  t70: [],
  clnp: ['x25'],
  tp4: ['clnp', 't70'],
  t62: [],
  t61: ['t62'],
  control: ['t61', 't62'],
  videotex: ['t61'],
  telex: ['t62', 't61', 'modem'],
  stack: ['hdlc', 'link', 'modem', 'x25', 'x29', 'x445', 't70', 'clnp', 'tp4'],
  exchange: ['hdlc', 'link', 'x25', 'x29', 'stack'],
  monitor: [
    'modem',
    'sip',
    'hdlc',
    'link',
    'dsp',
    'x25',
    'x29',
    'x445',
    't70',
    'clnp',
    'tp4',
    't62',
    't61',
    'telex',
    't150',
    'stack',
  ],
  simulation: ['hdlc', 'link', 'modem', 'dsp', 'x25', 'telex', 'stack', 'exchange'],
};

/** The folders of src/main, from the ground up. Each may import those in the rows before its own. */
const MAIN_LAYERS = [
  ['mailbox'],
  ['files'],
  ['lines'],
  ['calls'],
  ['outbox'],
  ['services'],
  ['exchange'],
  ['station'],
  ['cli', 'desktop'],
];

/** The one folder of src/main that may use each of these. */
const OWNERS = {
  lines: '^(serialport|ws|node:(net|tls|http|https|dgram))$',
  mailbox: '^libsql$',
  desktop: '^electron(/|$)',
};

const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const protocolRules = Object.entries(PROTOCOL_IMPORTS).map(([folder, allowed]) => {
  const others = Object.keys(PROTOCOL_IMPORTS).filter(
    (other) => ![folder, 'core', ...allowed].includes(other),
  );
  return forbid(
    [`src/protocol/${folder}/**`],
    { regex: '^[^.]|/(main|renderer)/', message: 'The protocols are pure and stand alone.' },
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: 'Imports go from upper to lower.' },
  );
});

const mainPatterns = (folder) => [
  { regex: '/renderer/', message: 'The main process does not import the renderer.' },
  ...Object.entries(OWNERS)
    .filter(([owner]) => owner !== folder)
    .map(([owner, regex]) => ({ regex, message: `Only src/main/${owner} may use this.` })),
];

const upwards = (start, folders) => ({
  regex: `^${start}(${folders.join('|')})/`,
  message: 'Imports go from upper to lower: see MAIN_LAYERS.',
});

const mainRules = [
  // The files at the top of src/main are beneath every folder.
  forbid(['src/main/*'], ...mainPatterns(), upwards('\\./', MAIN_LAYERS.flat())),
  ...MAIN_LAYERS.flatMap((layer, at) =>
    layer.map((folder) => {
      const above = MAIN_LAYERS.slice(at)
        .flat()
        .filter((other) => other !== folder);
      return forbid(
        [`src/main/${folder}/**`],
        ...mainPatterns(folder),
        upwards('(\\.\\./)+', above),
      );
    }),
  ),
];

const knownFolders = (parent, known) => ({
  files: [`${parent}/**/*.ts`],
  rules: { 'structure/known-folder': ['error', parent, known] },
});

export default defineConfig(
  { ignores: ['out', 'release', '.cache', 'test-results'] },
  { linterOptions: { noInlineConfig: true } },
  js.configs.recommended,
  {
    ignores: ['src/**'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { structure },
    rules: {
      'structure/no-circle': 'error',
      'structure/one-meaning': ['error', 'src'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  {
    files: ['src/protocol/**'],
    rules: {
      'no-restricted-globals': ['error', { name: 'Date', message: 'Time comes from a Clock.' }],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  protocolRules,
  mainRules,
  knownFolders('src/protocol', Object.keys(PROTOCOL_IMPORTS)),
  knownFolders('src/main', MAIN_LAYERS.flat()),
  { files: ['src/renderer/**'], extends: [reactHooks.configs.flat.recommended] },
  forbid(
    ['src/renderer/**'],
    {
      regex: ['^node:', ...Object.values(OWNERS)].join('|'),
      message: 'The renderer is sandboxed.',
    },
    { regex: '/main/', allowTypeImports: true, message: 'Reach the station through the bridge.' },
  ),
);
