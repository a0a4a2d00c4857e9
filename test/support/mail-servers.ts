/** Debian's aiosmtpd and Dovecot, on loopback. Neither can pass a mail on. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { MAIL_PASSWORD, prepareDovecot } from './dovecot';
import { temporaryFolder } from './folders';
import { freePort } from './loopback';
import { needPackage } from './system-tools';

export { MAIL_PASSWORD };

const PATIENT = { timeout: 60_000, interval: 100 };

export const eventually = (read) => expect.poll(read, PATIENT);

/** A key and a certificate that signs itself, in one file. */
export function selfSigned(context, name = 'IP:127.0.0.1') {
  needPackage(context, 'openssl');
  const folder = temporaryFolder();
  const [key, cert, path] = ['key', 'cert', 'both'].map((part) => join(folder, `${part}.pem`));
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test';
  const files = ['-addext', `subjectAltName=${name}`, '-keyout', key, '-out', cert];
  execFileSync('openssl', [...request.split(' '), ...files], { stdio: 'pipe' });
  writeFileSync(path, readFileSync(key) + readFileSync(cert));
  return { path, pem: readFileSync(cert, 'latin1') };
}

async function serve(port, command, ...words) {
  const child = spawn(command, words.map(String), { stdio: 'ignore' });
  const closed = once(child, 'close');
  onTestFinished(() => (child.kill(), closed));
  const answers = () =>
    new Promise((tell) => {
      const socket = connect(port, '127.0.0.1', () => (socket.destroy(), tell(true)));
      socket.on('error', () => tell(false));
    });
  await eventually(answers).toBe(true);
}

const SMTP_SERVER = `
import asyncio, json, os, ssl, sys
from aiosmtpd.smtp import SMTP, AuthResult
port, path, pem, mode, password = sys.argv[1:]
tls = None
if pem:
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(pem)
class Keep:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith('eve'): return '550 5.1.1 No such user'
        if address.startswith('later'): return '451 4.7.1 Greylisted'
        envelope.rcpt_tos.append(address)
        return '250 OK'
    async def handle_DATA(self, server, session, envelope):
        secure = server.transport.get_extra_info('ssl_object') is not None
        with open(path, 'a') as kept:
            print(json.dumps({'from': envelope.mail_from, 'to': envelope.rcpt_tos, 'secure': secure,
                              'text': envelope.content.decode('latin1')}), file=kept)
        return '250 OK'
def check(server, session, envelope, mechanism, given):
    return AuthResult(success=given.password.decode() == password, handled=False)
async def main():
    make = lambda: SMTP(Keep(), hostname='mail.example', tls_context=tls if mode == 'starttls' else None,
                        authenticator=check, auth_required=bool(password), auth_require_tls=mode == 'starttls')
    server = await asyncio.get_running_loop().create_server(make, '127.0.0.1', int(port), ssl=tls if mode == 'tls' else None)
    await server.serve_forever()
asyncio.run(main())
`;

/** It refuses `eve@`, puts `later@` off, and keeps the rest. `mode` is plain, starttls or tls. */
export async function aiosmtpd(context, { port, certificate, mode = 'plain', login = false } = {}) {
  needPackage(context, 'python3-aiosmtpd', existsSync('/usr/lib/python3/dist-packages/aiosmtpd'));
  const kept = join(temporaryFolder(), 'mail.jsonl');
  port ??= await freePort();
  writeFileSync(kept, '');
  const words = [port, kept, certificate?.path ?? '', mode, login ? MAIL_PASSWORD : ''];
  await serve(port, '/usr/bin/python3', '-c', SMTP_SERVER, ...words);
  const mails = () =>
    readFileSync(kept, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { port, mails };
}

export async function dovecot(context, certificate?) {
  const server = await prepareDovecot(context, temporaryFolder(), certificate);
  await serve(server.port, ...server.command);
  return server;
}
