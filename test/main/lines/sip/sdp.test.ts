import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SdpNegotiator } from '../../../../src/main/lines/sip/sdp';
import { sdp } from '../../../support/sip';

function negotiator(neighbour = '127.0.0.1') {
  const paths = [];
  const own = { host: '192.0.2.1', port: 7078 };
  return Object.assign(new SdpNegotiator(own, neighbour, (path) => paths.push(path)), { paths });
}

const versionOf = (text) => Number(/^o=- \d+ (\d+)/m.exec(text)[1]);

it('offers G.711 alone, marked as modem data, and no events in place of the answer tone', () => {
  expect(negotiator().offer().split('\r\n')).toEqual(
    expect.arrayContaining([
      ...['c=IN IP4 192.0.2.1', 'm=audio 7078 RTP/AVP 8 0 101', 'a=rtpmap:8 PCMA/8000'],
      ...['a=rtpmap:0 PCMU/8000', 'a=fmtp:101 0-15', 'a=ptime:20', 'a=gpmd:8 vbd=yes'],
    ]),
  );
});

it("passes over a router's G.722, keeps its numbers, and declines its video in place", () => {
  const end = negotiator();
  const offer = sdp(4000, '9 0 8 96', 'a=rtpmap:96 telephone-event/8000', 'a=ptime:10');
  const answer = end.answer(offer.replace('m=', 'm=video 4002 RTP/AVP 31\r\nm='));
  expect(answer.match(/^m=.*/gm)).toEqual(['m=video 0 RTP/AVP 31', 'm=audio 7078 RTP/AVP 0 96']);
  expect(end.paths).toMatchObject([
    { codecs: [{ type: 0, law: 'mu-law' }, { type: 8 }], events: 96, packetMilliseconds: 10 },
  ]);
});

it.each([
  ['G.729 alone', sdp(4000, '18')],
  ['another rate', sdp(4000, '97', 'a=rtpmap:97 PCMA/16000')],
  ['encryption', sdp(4000).replace('AVP', 'SAVP')],
  ['T.38', sdp(0, '8', 'm=image 4000 udptl t38')],
  ['no such port', sdp(70_000)],
  ['nothing', ''],
])('refuses %s, and changes nothing', (_, offer) => {
  const end = negotiator();
  expect([end.answer(offer), end.accept(offer), end.paths]).toEqual([undefined, false, []]);
});

it('raises its version only when its description changes', () => {
  const end = negotiator();
  const offers = [sdp(4000), sdp(4000), sdp(5000), sdp(5000, '0'), sdp(5000, '0', 'a=sendonly')];
  expect(offers.map((offer) => versionOf(end.answer(offer)))).toEqual([1, 1, 1, 2, 3]);
  expect(end.offer()).toMatch(/RTP\/AVP 0 8 101[^]*a=sendrecv/);
});

it.each([
  [sdp(4000, '8', 'a=sendonly'), 'a=recvonly'],
  [sdp(4000).replace('m=', 'a=inactive\r\nm='), 'a=inactive'],
  [sdp(4000).replace('c=IN IP4 127.0.0.1', 'c=IN IP4 0.0.0.0'), 'a=sendrecv'],
])('takes a hold (%#)', (offer, direction) => {
  const end = negotiator();
  expect(end.answer(offer)).toContain(direction);
  expect(end.paths).toMatchObject([{ held: true, remote: undefined }]);
});

it.each([
  ['192.168.1.5', '203.0.113.5', '203.0.113.5'],
  ['127.0.0.1', '192.168.1.1', '192.168.1.1'],
  ['media.test', '203.0.113.5', '203.0.113.5'],
  ['192.168.1.5', '192.168.1.1', '192.168.1.5'],
  ['198.51.100.2', '203.0.113.5', '198.51.100.2'],
])('told %s by a neighbour at %s, sends to %s', (named, neighbour, host) => {
  const end = negotiator(neighbour);
  end.accept(sdp(4000).replaceAll('127.0.0.1', named));
  expect(end.paths[0].remote).toEqual({ host, port: 4000 });
});

it('agrees only to what can be sent, whatever it is offered', () => {
  const offer = sdp(4000, '8 101', 'a=rtpmap:101 telephone-event/8000', 'a=ptime:20');
  const piece = fc.constantFrom('', ' ', '/', '-1', '9999', '\r\nm=', '\r\nc=', '\r\na=rtpmap:8 7');
  const edits = fc.array(fc.tuple(fc.nat(offer.length), fc.nat(5), piece), { maxLength: 4 });
  const splice = (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut);
  fc.assert(
    fc.property(edits, (changes) => {
      const end = negotiator();
      end.answer(changes.reduce(splice, offer));
      for (const { remote, packetMilliseconds } of end.paths) {
        expect([10, 20]).toContain(packetMilliseconds);
        expect(remote === undefined || (remote.port > 0 && remote.port < 65_536)).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});
