// Stands in for `sox -d`, with a file in CABLES for each device: a player appends to it, and a
// recorder follows it. It runs up to four times as fast as a card, and waits for a player that lags.
import { appendFileSync, existsSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const PIECE = 1920;
const { CABLES, AUDIODEV = 'default' } = process.env;
const cable = join(CABLES, AUDIODEV);
const playing = `${cable}.playing`;

if (AUDIODEV === 'missing') {
  console.error(`sox FAIL formats: can't open \`missing': No such device`);
  process.exit(2);
}
appendFileSync(cable, '');
if (process.argv.at(-1) === '-d') {
  process.stdin.on('data', (octets) => [
    appendFileSync(cable, octets),
    appendFileSync(playing, ''),
  ]);
  process.stdin.on('end', () => rmSync(playing, { force: true }));
} else {
  const file = openSync(cable, 'r');
  let position = statSync(cable).size & ~1;
  setInterval(() => {
    const piece = Buffer.alloc(PIECE);
    if (statSync(cable).size >= position + PIECE)
      position += readSync(file, piece, 0, PIECE, position);
    else if (existsSync(playing)) return;
    process.stdout.write(piece);
  }, 5);
}
