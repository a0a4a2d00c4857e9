import { resolve } from 'node:path';

/** The built `teletex` command, unless TELETEX_COMMAND names another copy of it. */
export const COMMAND_ENTRY = resolve(process.env.TELETEX_COMMAND ?? 'out/cli/teletex.js');
