/** Other people's SIP: the telephone baresip, and Kamailio as a registrar and proxy. */
import { spawn } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from './folders';

function start([program, ...words]) {
  const child = spawn(program, words);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const ended = new Promise((done) => child.on('close', done));
  const stop = () => (child.kill(), ended);
  onTestFinished(stop);
  const says = (pattern) =>
    vi.waitFor(
      () => {
        if (!pattern.test(log)) throw new Error(`It never said ${pattern}: ${log.slice(-2000)}`);
      },
      { timeout: 60_000 },
    );
  return { stop, says, log: () => log, type: (text) => child.stdin.write(text) };
}

/** It answers by itself, plays `sound`, records what it hears, and hangs up when `sound` ends. */
export async function baresip(inside, { port, sound, codec = 'g711', account }) {
  const folder = temporaryFolder();
  const modules = [codec, 'aufile', 'aubridge', 'sndfile', 'stdio'];
  const configuration = [
    ...[`sip_listen 127.0.0.1:${port}`, 'net_interface 127.0.0.1', 'dns_server 127.0.0.1:9'],
    ...['jitter_buffer_delay 0-0', `audio_source aufile,${sound}`, `snd_path ${folder}`],
    ...['audio_player aubridge,none', 'audio_alert aubridge,none'],
    'module_path /usr/lib/baresip/modules',
    ...modules.map((name) => `module ${name}.so`),
    ...['module_app account.so', 'module_app menu.so', ''],
  ];
  writeFileSync(join(folder, 'config'), configuration.join('\n'));
  const identity = account ?? '<sip:030123@127.0.0.1>;regint=0';
  writeFileSync(join(folder, 'accounts'), `${identity};answermode=auto\n`);
  const phone = start([
    ...inside,
    'stdbuf',
    '-oL',
    'baresip',
    '-4',
    '-s',
    '-f',
    folder,
    '-t',
    '110',
  ]);
  await phone.says(/is ready/);
  /** The recording is whole only once it has stopped. */
  const recording = async () => {
    await phone.stop();
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('-dec.wav')),
    );
  };
  return { ...phone, recording };
}

/** On port 5090, by UDP and TCP. Every account has this password, and calls are challenged too. */
export async function kamailio(inside, password) {
  const folder = temporaryFolder();
  const modules = ['tm', 'sl', 'rr', 'pv', 'siputils', 'auth', 'usrloc', 'registrar', 'xlog'];
  const configuration = `
    listen=udp:127.0.0.1:5090
    listen=tcp:127.0.0.1:5090
    auto_aliases=no
    children=1
    ${modules.map((name) => `loadmodule "${name}.so"`).join('\n')}
    request_route {
      xlog("L_ERR", "[$rm $rU $proto]\\n");
      if (has_totag()) {
        if (loose_route() || t_check_trans()) t_relay();
        else sl_send_reply("404", "Not here");
        exit;
      }
      if (method == "CANCEL") { t_relay(); exit; }
      t_check_trans();
      if (method == "REGISTER") {
        if (!pv_www_authenticate("test", "${password}", "0")) { www_challenge("test", "1"); exit; }
        save("location");
        exit;
      }
      if (!pv_proxy_authenticate("test", "${password}", "0")) { proxy_challenge("test", "1"); exit; }
      consume_credentials();
      if (!lookup("location")) { sl_send_reply("404", "Not Found"); exit; }
      record_route();
      t_relay();
    }
    event_route[core:worker-one-init] { xlog("L_ERR", "[started]\\n"); }
  `;
  const path = join(folder, 'kamailio.cfg');
  writeFileSync(path, configuration);
  const server = start([
    ...inside,
    'kamailio',
    '-f',
    path,
    '-DD',
    '-E',
    '-Y',
    folder,
    '-w',
    folder,
  ]);
  await server.says(/\[started\]/);
  return server;
}
