/** The built `teletex` command, run as a user runs it. */
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { COMMAND_ENTRY } from './entry';
import { temporaryFolder } from './folders';

/** One installation with a home of its own. Whatever it starts is killed after the test. */
export function installation({ environment = {}, inside = [] } = {}) {
  const folder = temporaryFolder();
  const home = join(folder, 'home');

  function start(...words) {
    const [program, ...rest] = [...inside, process.execPath, COMMAND_ENTRY, ...words.map(String)];
    const child = spawn(program, rest, {
      cwd: folder,
      env: { ...process.env, ...environment, TELETEX_HOME: home },
    });
    const [out, errors] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => errors.push(chunk));
    const output = () => {
      const octets = Buffer.concat(out);
      return { octets, stdout: String(octets), stderr: String(Buffer.concat(errors)) };
    };
    const ended = new Promise((done) =>
      child.on('close', (status) => done({ status, ...output() })),
    );
    const kill = (signal = 'SIGKILL') => (child.kill(signal), ended);
    onTestFinished(() => kill());
    /** Waits until the text has come on either stream. */
    const says = (text) =>
      new Promise((heard, failed) => {
        const check = () => (output().stderr + output().stdout).includes(text) && heard();
        for (const stream of [child.stdout, child.stderr]) stream.on('data', check);
        ended.then(({ stderr }) => failed(new Error(`It never said "${text}": ${stderr}`)));
        check();
      });
    return { child, ended, kill, says, output };
  }

  const run = (...words) => start(...words).ended;
  const json = async (...words) => JSON.parse((await run(...words, '--json')).stdout);
  return {
    folder,
    home,
    start,
    run,
    json,
    list: (which = 'inbox') => json('list', which),
    file(name, content) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    async listen(...options) {
      const listener = start('listen', ...options);
      await listener.says('listening');
      return listener;
    },
  };
}
