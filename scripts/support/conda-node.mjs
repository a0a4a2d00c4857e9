/** conda-forge's builds of Node, fetched by micromamba and kept in `.cache/`. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, stop } from './run.mjs';

const PROGRAMS = { 'linux-64': 'bin/node', 'win-64': 'node.exe' };

/** Returns the path of a Node of this major version. */
export function condaNode(major, platform = 'linux-64') {
  const prefix = join(ROOT, '.cache', `node-${major}-${platform}`);
  const program = join(prefix, PROGRAMS[platform]);
  if (existsSync(program)) return program;

  console.error(`Fetching Node ${major} for ${platform} from conda-forge…`);
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', platform];
  const create = ['micromamba', 'create', '--yes', '--quiet', '--prefix', prefix];
  if (run([...create, ...source, `nodejs=${major}`]) !== 0) {
    stop(`Node ${major} could not be fetched: see the messages above.`);
  }
  return program;
}
