// The built `teletex exchange`, on real loopback sockets: each call is one XOT connection in
// and one out. This process plays the terminals. Rates are by the exchange's processor time, system
// calls included, so they hold for one core whatever else the machine is doing.
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { COMMAND_ENTRY } from '../test/support/entry';
import { freePort } from '../test/support/loopback';
import { atLeast, atMost, type Figure, under } from './figure';
import { untilListening } from './measuring';

/** Loaded into the exchange's process, to report what it has used. */
const METER =
  'process.on("message", () => process.send(process.resourceUsage())); process.channel.unref()';
const HOST = '127.0.0.1';
const WINDOW = 7;
const PACKETS_A_CALL = 70;
const CALLS_PLACED_TOGETHER = 200;
const SIZES = [0x06, 0x42, 0x07, 0x07, 0x43, WINDOW, WINDOW];

interface Usage {
  readonly seconds: number;
  readonly peakMiB: number;
}

const record = (...packet: number[]) =>
  Buffer.from([0, 0, 0, packet.length + 2, 0x10, 1, ...packet]);
const DATA = Array.from({ length: 8 }, (_, number) =>
  record(number << 1, ...Buffer.alloc(128, 'x')),
);

/** Gives the type octets of the packets in each read. */
function onPackets(socket: Socket, handle: (types: number[]) => void): void {
  let unread = Buffer.alloc(0);
  socket.setNoDelay(true);
  socket.on('data', (chunk: Buffer) => {
    const types = [];
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 4 && unread.length >= 4 + unread.readUInt16BE(2)) {
      types.push(unread[6]);
      unread = unread.subarray(4 + unread.readUInt16BE(2));
    }
    handle(types);
  });
}

/** Accepts every call and acknowledges all it gets. `finished` is told of each call's last packet. */
function answerer(finished: () => void): Server {
  return createServer((socket) => {
    let received = 0;
    socket.on('error', () => socket.destroy());
    onPackets(socket, (types) => {
      const count = types.filter((type) => (type & 1) === 0).length;
      received += count;
      if (types.includes(0x0b)) socket.write(record(0x0f, 0x00, ...SIZES));
      if (types.includes(0x13)) socket.end(record(0x17));
      else if (count > 0) socket.write(record(((received % 8) << 5) | 0x01));
      if (count > 0 && received === PACKETS_A_CALL) finished();
    });
  });
}

/** Resolves, once the call is connected, to its socket and a way to start its data. */
function place(port: number, number: number): Promise<{ socket: Socket; stream(): void }> {
  const socket = connect(port, HOST);
  let [sent, acknowledged] = [0, 0];
  const stream = () => {
    const packets = [];
    while (sent < PACKETS_A_CALL && sent - acknowledged < WINDOW) packets.push(DATA[sent++ % 8]);
    if (packets.length > 0) socket.write(Buffer.concat(packets));
  };
  const calling = Buffer.from(String(number).padStart(4, '0'), 'hex');
  socket.write(record(0x0b, 0x42, 0x12, ...calling, ...SIZES, 0x02));
  return new Promise((connected, failed) => {
    socket.on('error', failed);
    onPackets(socket, (types) => {
      for (const type of types) {
        if (type === 0x0f) connected({ socket, stream });
        else if (type === 0x13) failed(new Error('The exchange refused a call.'));
        else if (type === 0x17) socket.end();
        else if ((type & 0x1f) === 0x01) acknowledged += ((type >> 5) - (acknowledged % 8) + 8) % 8;
      }
      if (sent > 0) stream();
    });
  });
}

async function usageOf(exchange: ChildProcess): Promise<Usage> {
  exchange.send('usage');
  const [{ userCPUTime, systemCPUTime, maxRSS }] = await once(exchange, 'message');
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, peakMiB: maxRSS / 1024 };
}

export async function measure(): Promise<Figure[]> {
  let finished = () => {};
  const server = answerer(() => finished());
  await once(server.listen({ host: HOST, port: 0, backlog: 4096 }), 'listening');
  const [far, near] = [(server.address() as AddressInfo).port, await freePort()];
  const flags = ['--listen', `xot://${HOST}:${near}`, '--route', `12=xot://${HOST}:${far}`];
  const exchange = fork(COMMAND_ENTRY, ['exchange', ...flags], {
    execArgv: ['--import', `data:text/javascript,${METER}`],
    silent: true,
  });
  await untilListening(exchange);

  const round = async (count: number) => {
    const before = await usageOf(exchange);
    const calls = [];
    while (calls.length < count) {
      const batch = Array.from({ length: CALLS_PLACED_TOGETHER }, (_, at) =>
        place(near, calls.length + at),
      );
      calls.push(...(await Promise.all(batch)));
    }
    const standing = await usageOf(exchange);
    let left = count;
    const delivered = new Promise<void>((done) => (finished = () => --left === 0 && done()));
    for (const call of calls) call.stream();
    await delivered;
    const live = calls.filter(({ socket }) => socket.readyState === 'open').length;
    const streamed = await usageOf(exchange);
    await Promise.all(calls.map(({ socket }) => once(socket.end(record(0x13, 0, 0)), 'close')));
    const after = await usageOf(exchange);
    return {
      live,
      peakMiB: after.peakMiB,
      rate: (count * PACKETS_A_CALL) / (streamed.seconds - standing.seconds),
      cost: (1000 * (after.seconds - before.seconds)) / count,
    };
  };

  try {
    for (let warmUp = 0; warmUp < 3; warmUp += 1) await round(400);
    const few = await round(400);
    const many = await round(4000);
    const growth = many.cost / few.cost;
    return [
      {
        work: 'Exchange: XOT calls at once',
        value: many.live,
        unit: 'calls',
        target: '4,000',
        met: many.live === 4000,
      },
      under(300, {
        work: 'Exchange: peak memory with 4,000 calls',
        value: many.peakMiB,
        unit: 'MiB',
      }),
      atLeast(50_000, {
        work: 'Exchange: data packets of 128 octets switched among 4,000 calls',
        value: many.rate,
        unit: 'a second',
      }),
      {
        work: `Exchange: set-up, ${PACKETS_A_CALL} packets and clear, among 400 calls`,
        value: few.cost,
        unit: 'ms a call',
      },
      { work: 'Exchange: the same among 4,000 calls', value: many.cost, unit: 'ms a call' },
      atMost(1.5, {
        work: 'Exchange: cost of a call among 4,000 to one among 400',
        value: growth,
        unit: 'times',
      }),
    ];
  } finally {
    exchange.kill();
    server.close();
  }
}
