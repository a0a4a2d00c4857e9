// npm run build [-- app | command]
import { APP, build, COMMAND, install } from './support/prepare.mjs';
import { choose } from './support/run.mjs';

const TARGETS = { command: COMMAND, app: APP };
const names = choose('target', process.argv.slice(2), Object.keys(TARGETS));
install();
for (const name of names) build(TARGETS[name]);
