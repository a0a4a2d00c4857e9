// Live calls between two processes of the built command on loopback, and the worst of datagrams.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SdpNegotiator } from '../src/main/lines/sip/sdp';
import { latin1Octets } from '../src/protocol/core/octets';
import { LONGEST_SIP_MESSAGE } from '../src/protocol/sip/message';
import { scene } from '../test/protocol/sip/scripted-peer';
import { COMMAND_ENTRY } from '../test/support/entry';
import { freePort } from '../test/support/loopback';
import { type Figure, under } from './figure';
import { percentOfCore, processorStopwatch, scratchFolder, untilListening } from './measuring';

const MOST_PERCENT = 10;
/** By then the modems have connected, and the letter is on its way. */
const START_UP_SECONDS = 12;
const folder = scratchFolder();

async function liveCall(modulation: string, stack: string): Promise<Figure> {
  const line = ['--line', `sip://127.0.0.1:${await freePort()}`, '--stack', stack];
  const start = (home: string, ...words: string[]) =>
    spawn(
      process.execPath,
      [
        COMMAND_ENTRY,
        '--home',
        join(folder, modulation, home),
        ...words,
        ...line,
        '--set',
        `modulation=${modulation}`,
      ],
      { stdio: ['ignore', 'ignore', 'pipe'] },
    );
  const letter = join(folder, 'letter.txt');
  writeFileSync(letter, 'The quick brown fox jumps over the lazy dog.\n'.repeat(1000));
  const listener = start('called', 'listen');
  await untilListening(listener);
  const ends = [listener, start('caller', 'send', letter, '--to', '1')];
  let said = '';
  for (const end of ends) end.stderr.on('data', (text) => (said += text));
  const closed = Promise.all(ends.map((end) => once(end, 'close')));
  try {
    await sleep(1000 * START_UP_SECONDS);
    const value = Math.max(...(await Promise.all(ends.map(({ pid }) => percentOfCore(pid)))));
    if (said !== '') throw new Error(`The call did not last: ${said}`);
    const work = `A live SIP call by ${modulation}, the busier end`;
    return under(MOST_PERCENT, { work, value, unit: '% of a core' });
  } finally {
    for (const end of ends) end.kill();
    await closed;
  }
}

/** Each place in an INVITE, stuffed to the limit with each character that its parsers look for. */
function worstDatagram(): Figure {
  const invite =
    'INVITE sip:a@b~ SIP/2.0\r\nVia: SIP/2.0/UDP a;branch=1~\r\nFrom: ~<sip:a@b>~\r\nTo: <sip:b>~\r\n' +
    'Call-ID: 1~\r\nCSeq: 1~ INVITE\r\nContact: <sip:~>\r\nRecord-Route: ~\r\n\r\n' +
    'c=IN IP4 ~\r\nm=audio 2 RTP/AVP 8~\r\na=rtpmap:8 ~\r\n';
  const parts = invite.split('~');
  const stuffings = [
    ...' ;,"<\\%:@1=\n',
    '\r\n ',
    ' 8',
    ';a=b',
    '\nm=audio 2 RTP/AVP 9',
    '\na=rtpmap:1 a',
  ];
  const times = parts.slice(1).flatMap((_, place) =>
    stuffings.map((stuffing) => {
      const filler = stuffing.repeat((LONGEST_SIP_MESSAGE - invite.length) / stuffing.length);
      const datagram = latin1Octets(
        parts.map((part, at) => (at === place ? part + filler : part)).join(''),
      );
      const once = (): number => {
        const { agent, flow, state } = scene();
        const elapsed = processorStopwatch();
        agent.receive(datagram, flow);
        const negotiator = new SdpNegotiator(flow.local, flow.remote.host, () => undefined);
        state.incoming[0]?.call.answer(negotiator, { established() {}, over() {} });
        return elapsed();
      };
      return Math.min(once(), once(), once());
    }),
  );
  return {
    work: `The slowest of ${times.length} stuffed INVITEs`,
    value: Math.max(...times),
    unit: 'ms',
  };
}

export async function measure(): Promise<Figure[]> {
  return [
    await liveCall('v26bis', 'lapx'),
    await liveCall('v22bis', 'lapb'),
    await liveCall('v23', 'lapx'),
    worstDatagram(),
  ];
}
