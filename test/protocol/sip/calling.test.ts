import { describe, expect, it } from 'vitest';
import { CHALLENGE, hash, NEIGHBOUR, scene } from './scripted-peer';

const ACCEPT = { body: 'G.711', headers: ['Contact: <sip:far@192.0.2.20:5070>'] };
const branchOf = (request) => /branch=([^;]+)/.exec(request.get('Via'))[1];

describe('calling, with nothing heard', () => {
  it('repeats the INVITE at the times of timer A, and gives up after 32 s', () => {
    const { clock, sent, news, place, agent } = scene();
    place();
    clock.advance(60_000);
    expect(sent.map(({ at }) => at)).toEqual([0, 500, 1500, 3500, 7500, 15_500, 31_500]);
    expect(news[0].message).toMatch(/^Nothing at 192.0.2.9:5060 answers SIP: /);
    expect([agent.busy, clock.pending]).toEqual([false, 0]);
  });

  it('sends it once over TCP', () => {
    const { clock, kinds, place, last } = scene({ transport: 'TCP' });
    place();
    clock.advance(31_000);
    expect(kinds()).toEqual(['INVITE']);
    expect(last().get('Contact')).toBe('<sip:620@192.0.2.1:5062;transport=tcp>');
  });
});

describe('calling, and challenged', () => {
  it('acknowledges the 401 in its transaction, and calls anew in another, as a FRITZ!Box needs', () => {
    const { sent, kinds, place, respond } = scene();
    place();
    respond(sent[0], '401 Unauthorized', { headers: [`WWW-Authenticate: ${CHALLENGE}`] });
    expect(kinds()).toEqual(['INVITE', 'ACK', 'INVITE']);
    const [first, ack, second] = sent;
    expect([ack.uri, ack.get('Via')]).toEqual([first.uri, first.get('Via')]);
    expect([ack.get('CSeq'), ack.get('To')]).toEqual(['1 ACK', '<sip:891234@pbx.test>;tag=far']);
    expect(branchOf(second)).not.toBe(branchOf(first));
    expect([second.get('CSeq'), second.get('To')]).toEqual(['2 INVITE', '<sip:891234@pbx.test>']);
    for (const name of ['Call-ID', 'From']) expect(second.get(name)).toBe(first.get(name));

    const md5 = (text) => hash('md5', text);
    const [, cnonce] = /cnonce="(\w+)"/.exec(second.get('Authorization'));
    const [a, b] = [md5('620:pbx.test:secret'), md5('INVITE:sip:891234@pbx.test')];
    expect(second.get('Authorization')).toContain(md5(`${a}:n1:00000001:${cnonce}:auth:${b}`));
    expect(sent.some(({ text }) => text.includes('secret'))).toBe(false);
  });

  it('acknowledges a repeated 401 again, and does not call again for it', () => {
    const { sent, kinds, place, respond } = scene();
    place();
    const challenge = { headers: [`WWW-Authenticate: ${CHALLENGE}`] };
    respond(sent[0], '401 Unauthorized', challenge);
    respond(sent[0], '401 Unauthorized', challenge);
    expect(kinds()).toEqual(['INVITE', 'ACK', 'INVITE', 'ACK']);
  });

  it.each([
    ['', 2],
    [', stale=TRUE', 4],
  ])('raises no storm when every answer is challenged%s', (stale, invites) => {
    const { clock, kinds, news, place, respond, last } = scene();
    place();
    const headers = [`Proxy-Authenticate: ${CHALLENGE}${stale}`];
    for (let round = 0; round < 10; round++) respond(last('INVITE'), '407 No', { headers });
    clock.advance(3_600_000);
    expect(kinds().filter((kind) => kind === 'INVITE')).toHaveLength(invites);
    expect(news).toMatchObject([{ code: 'wrong-password', retry: 'never' }]);
  });

  it('keeps a 401 whose Via has a bracketed IPv6 address and other oddities', () => {
    const { sent, kinds, place, respond } = scene();
    place();
    const via = ';rport=x;received=[2001:db8::1] ; alias;;a="b;c,d"';
    respond(sent[0], '401 Unauthorized', { via, headers: [`WWW-Authenticate: ${CHALLENGE}`] });
    expect(kinds()).toEqual(['INVITE', 'ACK', 'INVITE']);
  });
});

describe('calling, and refused', () => {
  it.each([
    ['486 Busy Here', 'busy', 'soon'],
    ['404 Not Found', 'unknown-number', 'never'],
    ['480 Gone Fishing', 'no-answer', 'later'],
    ['403 Forbidden', 'call-barred', 'never'],
    ['488 Not Acceptable Here', 'no-common-codec', 'never'],
    ['503 Service Unavailable', 'congestion', 'soon'],
    ['302 Moved Temporarily', 'number-moved', 'later'],
    ['499 Odd', 'call-refused', 'later'],
  ])('says what %s means', (status, code, retry) => {
    const { sent, news, place, respond } = scene();
    place();
    respond(sent[0], status);
    expect(news).toMatchObject([
      { code, retry, message: expect.stringContaining(`(SIP ${status})`) },
    ]);
  });

  it("keeps a peer's reason to one short line of text", () => {
    const { sent, news, place, respond } = scene();
    place();
    respond(sent[0], `486 \x1b[2J${'x'.repeat(5000)}`);
    expect(news[0].message).toMatch(/^\P{Cc}{1,120}$/u);
  });

  it('hangs up on an answer that has no G.711', () => {
    const { sent, kinds, news, place, respond } = scene();
    place();
    respond(sent[0], '200 OK', { ...ACCEPT, body: 'G.729' });
    expect(kinds()).toEqual(['INVITE', 'ACK', 'BYE']);
    expect(news).toMatchObject([{ code: 'no-common-codec' }]);
  });
});

describe('calling, and answered', () => {
  it('starts nothing on early audio, and acknowledges each copy of the 200 at the Contact', () => {
    const { sent, news, place, respond } = scene();
    place();
    respond(sent[0], '183 Session Progress', ACCEPT);
    expect(news).toEqual(['ringing']);
    respond(sent[0], '200 OK', ACCEPT);
    respond(sent[0], '200 OK', ACCEPT);
    const [invite, ack, again] = sent;
    expect(news).toEqual(['ringing', 'established']);
    expect([ack.uri, ack.to]).toEqual([
      'sip:far@192.0.2.20:5070',
      { host: '192.0.2.20', port: 5070 },
    ]);
    expect(branchOf(ack)).not.toBe(branchOf(invite));
    expect(again.text).toBe(ack.text);
  });

  it('sends ACK and BYE by the reversed Record-Route, and BYE at the times of timer E', () => {
    const { clock, sent, place, respond, agent } = scene();
    const call = place();
    const routes = ['Record-Route: <sip:c;lr>, <sip:b;lr>', 'Record-Route: <sip:a;lr>'];
    respond(sent[0], '200 OK', { ...ACCEPT, headers: [...routes, ...ACCEPT.headers] });
    call.hangUp();
    for (const request of sent.slice(1)) {
      expect(request.all('Route')).toEqual(['<sip:a;lr>', '<sip:b;lr>', '<sip:c;lr>']);
      expect(request.to).toEqual(NEIGHBOUR);
    }
    clock.advance(12_000);
    expect(sent.slice(2).map(({ at }) => at)).toEqual([0, 500, 1500, 3500, 7500, 11_500]);
    respond(sent[2], '200 OK');
    expect(agent.busy).toBe(false);
  });

  it.each(['192.168.1.7', '127.0.0.1', 'phone.test'])('does not follow a Contact to %s', (host) => {
    const { sent, place, respond } = scene();
    place();
    respond(sent[0], '200 OK', { ...ACCEPT, headers: [`m: sip:far@${host};expires=5`] });
    expect([sent[1].uri, sent[1].to]).toEqual([`sip:far@${host}`, NEIGHBOUR]);
  });

  it('hangs up on a second telephone that answers, and stays with the first', () => {
    const { sent, kinds, news, place, respond, request, last } = scene();
    place();
    respond(sent[0], '200 OK', ACCEPT);
    respond(sent[0], '200 OK', { ...ACCEPT, tag: 'other' });
    expect(kinds()).toEqual(['INVITE', 'ACK', 'ACK', 'BYE']);
    expect(last().get('To')).toMatch(/tag=other$/);
    request('BYE', 1, { within: sent[2] });
    expect([last().kind, news]).toEqual(['481', ['established']]);
    request('BYE', 1, { within: sent[1] });
    expect([last().kind, news]).toEqual(['200', ['established', 'over']]);
  });
});

describe('calling, and hung up here', () => {
  it('waits for a provisional response before it cancels', () => {
    const { sent, kinds, news, place, respond, agent } = scene();
    place().hangUp();
    expect(kinds()).toEqual(['INVITE']);
    respond(sent[0], '100 Trying');
    expect([sent[1].get('CSeq'), sent[1].get('Via')]).toEqual(['1 CANCEL', sent[0].get('Via')]);
    respond(sent[1], '200 OK');
    respond(sent[0], '487 Request Terminated');
    respond(sent[0], '487 Request Terminated');
    expect([kinds(), news, agent.busy]).toEqual([['INVITE', 'CANCEL', 'ACK', 'ACK'], [], false]);
  });

  it('sends ACK and BYE when the CANCEL crosses a 200', () => {
    const { sent, kinds, news, place, respond } = scene();
    const call = place();
    respond(sent[0], '100 Trying');
    call.hangUp();
    respond(sent[0], '200 OK', ACCEPT);
    expect([kinds(), news]).toEqual([['INVITE', 'CANCEL', 'ACK', 'BYE'], []]);
  });

  it('cancels after 90 s of ringing, and ends even if nothing more is said', () => {
    const { clock, sent, news, place, respond, last, agent } = scene();
    place();
    respond(sent[0], '180 Ringing');
    clock.advance(90_000);
    expect([last().kind, news[1].code]).toEqual(['CANCEL', 'no-answer']);
    clock.advance(33_000);
    expect([agent.busy, clock.pending]).toEqual([false, 0]);
  });
});
