/** What the window may ask. `documents.list` is the procedure `list` of the feature `documents`. */
import { account } from '../features/account';
import { calls } from '../features/calls';
import { compose } from '../features/compose';
import { directory } from '../features/directory';
import { documents } from '../features/documents';
import { exchange } from '../features/exchange';
import { journal } from '../features/journal';
import { lines } from '../features/lines';
import { monitor } from '../features/monitor';
import { pad } from '../features/pad';
import { paste } from '../features/paste';
import { settings } from '../features/settings';
import { shell } from '../features/shell';
import { sound } from '../features/sound';
import { telewriting } from '../features/telewriting';
import { videotex } from '../features/videotex';
import type { Procedure } from './procedure';

export const FEATURES = {
  shell,
  documents,
  compose,
  paste,
  directory,
  journal,
  lines,
  sound,
  calls,
  monitor,
  exchange,
  settings,
  account,
  videotex,
  telewriting,
  pad,
};

type Features = { [Name in keyof typeof FEATURES]: ReturnType<(typeof FEATURES)[Name]> };

export type RequestName = {
  [Name in keyof Features]: `${Name}.${keyof Features[Name] & string}`;
}[keyof Features];

type Named<Name> = Name extends `${infer Feature extends keyof Features}.${infer Member}`
  ? Features[Feature][Member & keyof Features[Feature]]
  : never;

export type InputOf<Name extends RequestName> =
  Named<Name> extends Procedure<infer Input, unknown> ? Input : never;

export type OutputOf<Name extends RequestName> =
  Named<Name> extends Procedure<unknown, infer Output> ? Awaited<Output> : never;
