/** Videotex services on loopback, for a test to call. What they hear is kept as Latin-1 text. */
import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { loopbackServer } from './loopback';

/** `answer(text, socket)` is called for whatever the terminal sends. */
export async function tcpHost(greeting, answer = () => {}) {
  const host = { heard: '', hangUps: 0 };
  const server = await loopbackServer((socket) => {
    socket.setDefaultEncoding('latin1').setEncoding('latin1');
    socket.on('data', (text) => [(host.heard += text), answer(text, socket)]);
    socket.on('close', () => (host.hangUps += 1));
    socket.write(greeting);
  });
  return Object.assign(host, server, { url: `tcp://127.0.0.1:${server.port}` });
}

/** A greeting that is a string goes in a text frame, and a Buffer in a binary one. */
export async function webSocketHost(greeting, answer = () => {}, options = {}) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, ...options });
  await once(server, 'listening');
  const host = {
    url: `ws://127.0.0.1:${server.address().port}/`,
    heard: '',
    frames: [],
    pings: 0,
    hangUps: 0,
    sockets: [],
    close() {
      for (const socket of host.sockets) socket.terminate();
      return new Promise((closed) => server.close(closed));
    },
  };
  server.on('connection', (socket) => {
    host.sockets.push(socket);
    socket.on('error', () => {});
    socket.on('ping', () => (host.pings += 1));
    socket.on('close', () => (host.hangUps += 1));
    socket.on('message', (data, binary) => {
      const text = data.toString(binary ? 'latin1' : 'utf8');
      host.heard += text;
      host.frames.push(binary ? 'binary' : 'text');
      answer(text, socket);
    });
    socket.send(greeting);
  });
  return host;
}
