// npm run soak [-- COUNT | FIRST-LAST [KIND]]: the soak on every core, 100,000 seeds unless told
// otherwise. With a word of a story's name, the seeds of other kinds are passed over.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { soak, storyName } from '../test/support/soak/stories';
import { reuseDatabases } from '../test/support/spare-databases';

/** Each share of the seeds gets a fresh process: a long one, so that little of it runs cold. */
const MOST_IN_SHARE = 5000;
const NONE = { passed: 0, 'fcs-escape': 0, failed: 0 };

async function runShare(first: number, last: number, kind: string): Promise<void> {
  const tally = { ...NONE };
  reuseDatabases();
  for (let seed = first; seed <= last; seed++) {
    if (!storyName(seed).includes(kind)) continue;
    try {
      tally[await soak(seed)] += 1;
    } catch (error) {
      tally.failed += 1;
      if (first === last) console.dir(error, { depth: 3 });
      else console.log(error.message.split('\n')[0]);
      console.log(`    Replay it: npm run soak -- ${seed}-${seed}`);
    }
  }
  process.send(tally, () => process.disconnect());
}

async function runAll(range = '100000', kind = ''): Promise<void> {
  const [, first = '1', last] = /^(?:(\d+)-)?(\d+)$/.exec(range) ?? [];
  if (last === undefined || Number(last) < Number(first)) {
    console.error('Give a number of seeds, or a range such as 500-600.');
    process.exit(2);
  }
  const total = { ...NONE };
  let next = Number(first);
  const size = Math.min(MOST_IN_SHARE, Math.ceil((Number(last) - next + 1) / cpus().length));
  const work = async (): Promise<void> => {
    while (next <= Number(last)) {
      const share = [next, Math.min((next += size) - 1, Number(last))];
      const child = fork(__filename, ['--share', ...share.map(String), kind]);
      let tally = { ...NONE, failed: 1 };
      child.on('message', (message: typeof tally) => (tally = message));
      await once(child, 'close');
      for (const outcome of Object.keys(total)) total[outcome] += tally[outcome];
      console.log(`Seeds ${share.join(' to ')}: ${tally.failed} failed`);
    }
  };
  await Promise.all(cpus().map(work));
  console.log(`${total['fcs-escape']} were spoiled by noise that the FCS did not catch.`);
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.failed === 0 && total.passed > 0 ? 0 : 1;
}

const [word, first, last, kind] = process.argv.slice(2);
if (word === '--share') void runShare(Number(first), Number(last), kind);
else void runAll(word, first);
