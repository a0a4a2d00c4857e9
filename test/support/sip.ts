/** SIP lines on loopback, for tests that need the other end of a call. */
import { createHash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { SipAccess } from '../../src/main/lines/sip/access';
import { RtpHost } from '../../src/main/lines/sip/rtp-host';
import { checkLineSettings } from '../../src/main/lines/settings';
import { VirtualClock } from '../../src/protocol/simulation/virtual-clock';

let hurried;

/** Up to five times as fast as the wall, so that V.25's start-up is short, but never faster than we can follow. */
function hurriedClock() {
  if (hurried) return hurried;
  setInterval(() => hurried.advance(10), 2).unref();
  return (hurried = new VirtualClock());
}

/** Its modem is on this thread, unless `openThread` says otherwise. `events` has what it told. */
export function sipLine(settings, { clock = hurriedClock(), password = 'secret', ...rest } = {}) {
  const events = [];
  const openThread = (setup, reported) => {
    const host = new RtpHost(setup, clock, (report) => setImmediate(reported, report));
    return (order) => setImmediate(() => host.obey(order));
  };
  const secrets = { password: () => password };
  const context = { clock, emit: (event) => events.push(event), secrets, openThread, ...rest };
  // It is a service's setting, which no user may give.
  const { telewriting, ...given } = settings;
  const access = new SipAccess({ ...checkLineSettings(given), telewriting }, context);
  return Object.assign(access, { events });
}

/** A UDP socket on loopback that keeps what it gets, and may reply to it. */
export async function udpPeer(reply = () => undefined) {
  const socket = createSocket('udp4');
  const got = [];
  socket.on('message', (datagram, from) => {
    got.push(datagram);
    const response = reply(datagram.toString('latin1'), from);
    if (response) socket.send(response, from.port, from.address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return {
    got,
    port: socket.address().port,
    send: (datagram, port) => socket.send(datagram, port, '127.0.0.1'),
    close: () => new Promise((closed) => socket.close(closed)),
  };
}

/** The response to a request in text. Nothing for an ACK or a keep-alive. */
export function sipResponse(request, status, headers = [], body = '') {
  if (!/^(INVITE|REGISTER|BYE|CANCEL) /.test(request)) return undefined;
  const copied = request
    .match(/^(Via|From|To|Call-ID|CSeq): .*/gm)
    .map((line) => line.replace(/^To: .*>$/, '$&;tag=far'));
  return [`SIP/2.0 ${status}`, ...copied, ...headers, '', body].join('\r\n');
}

/** A registrar that challenges, and accepts the digest of this password alone. */
export function registrarFor(password) {
  const md5 = (text) => createHash('md5').update(text).digest('hex');
  return (request) => {
    const field = (name) => RegExp(`${name}="([^"]*)"`).exec(request)?.[1];
    const secret = md5(`${field('username')}:test:${password}`);
    const right = md5(`${secret}:n:${md5(`${request.split(' ')[0]}:${field('uri')}`)}`);
    return field('response') === right
      ? sipResponse(request, '200 OK')
      : sipResponse(request, '401 No', ['WWW-Authenticate: Digest realm="test", nonce="n"']);
  };
}

export const sdp = (port, types = '8', ...more) =>
  ['v=0', 'o=- 1 1 IN IP4 127.0.0.1', 's=-', 'c=IN IP4 127.0.0.1', 't=0 0']
    .concat(`m=audio ${port} RTP/AVP ${types}`, more, '')
    .join('\r\n');
