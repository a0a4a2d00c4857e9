import sax from 'sax';
import { describe, expect, it } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { concealInCommand, concealInSip } from '../../../src/protocol/monitor/concealment';
import { modemLayer, sipLayer } from '../../../src/protocol/monitor/dialogue-layers';
import { FrameLog } from '../../../src/protocol/monitor/frame-log';
import { ladderSvg } from '../../../src/protocol/monitor/ladder-svg';
import { reportLayers } from '../../../src/protocol/monitor/report';
import { dissect, observe } from './traffic';

const flat = (fields) => fields.flatMap((field) => [field, ...flat(field.fields ?? [])]);

/** Of the last frame, each field that has a mask: the number that its bits make. */
function maskedNumbers(script, layer) {
  const frame = dissect(observe(script)).at(-1);
  const fields = flat(reportLayers(frame)[layer].fields).filter(({ mask }) => mask !== undefined);
  const numberIn = ({ start, end, mask }) =>
    (frame.octets.subarray(start, end).reduce((sum, octet) => 256 * sum + octet, 0) & mask) /
    (mask & -mask);
  return Object.fromEntries(fields.map((field) => [field.name, numberIn(field)]));
}

describe('the bits of a field', () => {
  it('are those of X.25’s tables 3 and 4 in a control field', () => {
    const expected = (send, receive) => ({
      Type: 0,
      'Send number N(S)': send,
      'Receive number N(R)': receive,
      Poll: 1,
    });
    expect(maskedNumbers(['> 01 B6 10 00 FF'], 0)).toEqual(expected(3, 5));
    expect(maskedNumbers(['> 01 7F', '> 01 C8 83 10 00 FF'], 0)).toEqual(expected(100, 65));
  });

  it.each([
    ['> 01 00 95 23 D4 41', 1, 2, 6],
    ['> 01 00 A5 23 C8 83 41', 2, 100, 65],
  ])('are those of X.25 §5.3.1 in the data packet %s', (frame, format, send, receive) => {
    expect(maskedNumbers([frame], 1)).toEqual({
      ...{ Format: format, 'Logical channel': 0x523, Type: 0, 'Qualifier Q': 1, 'More data M': 1 },
      ...{ 'Send number P(S)': send, 'Receive number P(R)': receive, 'Delivery confirmation D': 0 },
    });
  });
});

const sip = (...lines) =>
  latin1Octets(
    [...lines, 'Via: v', 'From: f', 'To: t', 'i: c', 'CSeq: 1 INVITE', '', ''].join('\r\n'),
  );

describe('a lesson', () => {
  it('cites X.25 for a frame of LAPB, and ISO 13239 on a multipoint line', () => {
    const clause = (script, wire) => dissect(observe(script, wire))[0].layers[0].lesson[1];
    expect(clause(['> 01 53'])).toBe('X.25 §2.3.4.6');
    expect(clause(['> 01 53'], { units: 'unbalanced' })).toBe('ISO 13239 §5.5.3.3.4');
    expect(clause(['> 01 0F'], { units: 'unbalanced' })).toBe('ISO 13239 §5.5.3.3.2');
  });

  it('tells a busy number, in words or as a digit, and takes a challenge for no failure', () => {
    for (const layer of [
      modemLayer(latin1Octets('BUSY'), 'received'),
      modemLayer(latin1Octets('7'), 'received'),
      sipLayer(sip('SIP/2.0 486 Busy Here')),
    ]) {
      expect(layer).toMatchObject({
        problem: true,
        lesson: [expect.stringContaining('busy'), expect.any(String)],
      });
    }
    expect(sipLayer(sip('SIP/2.0 401 Unauthorized')).problem).toBe(false);
    expect(sipLayer(sip('SIP/2.0 599 Odd')).lesson[1]).toBe('RFC 3261 §21.5');
  });
});

describe('secrets', () => {
  it.each([
    'AT+CPIN=s3cret',
    'at+cpin = "s3cret"',
    'AT$PASS=s3cret',
    'AT+CWJAP="home","s3cret"',
    'ATW"home,s3cret"',
    'AT%P0=s3cret',
    'ATDTguest:s3cret@host:22',
  ])('are taken out of %s', (line) => expect(concealInCommand(line)).not.toContain('s3cret'));

  it.each(['ATDTbbs.example:23', 'ATE0V1&C1&D2', 'AT+MS=V22,0', 'CONNECT 2400'])(
    'leave %s alone',
    (line) => expect(concealInCommand(line)).toBe(line),
  );

  it.each([
    'Authorization: Digest username="a", realm="r", response="s3cret", algorithm=MD5',
    'proxy-authorization : Digest response=s3cret,username="a"',
    'Authorization: Digest username="a",\r\n\tresponse =\r\n "s3cret"',
    'Authorization: Digest username="a" response="s3cret"',
    'Authorization: Basic s3cret==',
    'Authentication-Info: qop=auth, rspauth="s3cret"',
    'Contact: <sip:a:s3cret@host>',
    'a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:s3cret',
  ])('are taken out of %j', (line) => {
    const concealed = concealInSip(sip('INVITE sip:5@h:5060 SIP/2.0', line));
    expect(latin1Text(concealed)).not.toContain('s3cret');
    expect(sipLayer(concealed).summary).toBe('INVITE sip:5@h:5060');
  });

  it('leave what is needed to see why a digest was refused', () => {
    const line =
      'Authorization: Digest username="a", realm="r", nonce="n", response="0f", qop=auth';
    expect(latin1Text(concealInSip(latin1Octets(line)))).toBe(line.replace('"0f"', '***'));
  });
});

describe('a ladder as SVG', () => {
  it('is well-formed, and a peer’s words stay words', () => {
    const log = new FrameLog();
    const words = Buffer.from('<script>&\x07').toString('hex');
    for (const each of [
      ...observe(['> 01 3F', 'damaged 55']),
      ...observe([`< ${words}`], { units: 'at' }),
    ])
      log.add(each);
    const [tags, texts] = [new Set(), []];
    const parser = sax.parser(true);
    parser.onopentag = ({ name }) => tags.add(name);
    parser.ontext = (text) => texts.push(text);
    parser.write(ladderSvg(log.after(0), false)).close();
    expect([...tags].sort()).toEqual(['g', 'path', 'rect', 'svg', 'text', 'title', 'tspan']);
    expect(texts).toEqual(
      expect.arrayContaining(['Caller', 'SABM P', 'Damaged', '<script>&\uFFFD']),
    );
  });
});
