// npm run test:runtimes [-- node24 | node26 | wine]: the built command on what users run it on.
import { condaNode } from './support/conda-node.mjs';
import { buildIfStale, COMMAND, install } from './support/prepare.mjs';
import { choose, isInstalled, run, stop, tool } from './support/run.mjs';
import { onLoopbackAlone, prepareWine } from './support/wine.mjs';

const NODES = { node24: 24, node26: 26 };

const words = process.argv.slice(2);
const names = choose('runtime', words, [...Object.keys(NODES), 'wine']);
if (process.platform !== 'linux' || process.arch !== 'x64') {
  stop('These runtimes are for Linux x64. Here `npm test` tries the Node that you have.');
}
if (!isInstalled('micromamba')) stop('The other Nodes come from conda-forge: install micromamba.');
install();
buildIfStale(COMMAND);

const outcomes = [];
for (const name of names) outcomes.push(`${name}: ${await outcomeOn(name)}`);
console.log(outcomes.join('\n'));

async function outcomeOn(name) {
  const tests = tool('vitest', 'run', '--config', 'test/runtimes/vitest.config.mts');
  if (name !== 'wine') return outcomeOf(tests, { TELETEX_NODE: condaNode(NODES[name]) });
  if (isInstalled('wine')) return outcomeOf(onLoopbackAlone(tests), await prepareWine());
  if (words.includes('wine')) process.exitCode = 1;
  return 'not run, as Wine is not installed';
}

function outcomeOf(command, variables) {
  if (run(command, { env: { ...process.env, ...variables } }) === 0) return 'passed';
  process.exitCode = 1;
  return 'FAILED';
}
