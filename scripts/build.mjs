// npm run build [-- app | command]
import { APP, build, COMMAND, install } from './support/prepare.mjs';

const chosen = process.argv.slice(2);
install();
for (const target of [COMMAND, APP]) {
  if (chosen.length === 0 || chosen.includes(target.name)) build(target);
}
