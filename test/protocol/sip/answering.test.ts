import { describe, expect, it } from 'vitest';
import { scene } from './scripted-peer';

const OFFER = { body: 'G.711', headers: ['Contact: <sip:far@192.0.2.9>'] };
const STRANGER = { host: '198.51.100.7', port: 5060 };

function answered(invite = OFFER) {
  const stage = scene();
  stage.request('INVITE', 1, invite);
  const call = stage.answer();
  return { ...stage, call, within: stage.last() };
}

function established() {
  const stage = answered();
  stage.request('ACK', 1, { within: stage.within });
  return stage;
}

describe('offered a call', () => {
  it('tells the caller where it was seen, and takes a repeated INVITE for the same call', () => {
    const { request, kinds, last, state } = answered();
    request('INVITE', 1, OFFER);
    expect(kinds()).toEqual(['100', '200', '200']);
    expect(last().get('Via')).toMatch(/;rport=5060;branch=z9hG4bKINVITE1;received=192.0.2.9$/);
    expect(state.incoming).toMatchObject([{ caller: '+4930123' }]);
  });

  it('refuses the same call by another path', () => {
    const { request, last, state } = answered();
    request('INVITE', 1, { ...OFFER, branch: 'forked' });
    expect([last().kind, state.incoming.length]).toEqual(['482', 1]);
  });

  it('says nothing at all to a stranger', () => {
    const { request, sent, state } = scene();
    for (const method of ['INVITE', 'OPTIONS', 'BYE']) request(method, 1, { from: STRANGER });
    expect([sent, state.incoming]).toEqual([[], []]);
  });

  it('keeps nothing of calls that it turns away', () => {
    const { request, kinds, state, clock } = scene();
    state.refusal = 486;
    for (let number = 1; number <= 1000; number++) request('INVITE', number, OFFER);
    expect([new Set(kinds()), clock.pending]).toEqual([new Set(['486']), 0]);
  });

  it('repeats 488 for an offer without G.711 until its ACK', () => {
    const { request, clock, kinds, news, within } = answered({ body: 'G.729' });
    clock.advance(600);
    request('ACK', 1, { within, branch: 'INVITE1' });
    clock.advance(60_000);
    expect(kinds()).toEqual(['100', '488', '488']);
    expect(news).toMatchObject([{ code: 'no-common-codec' }]);
  });

  it('answers CANCEL with 200, and the INVITE with 487', () => {
    const { request, answer, kinds, news } = scene();
    request('INVITE', 1, OFFER);
    request('CANCEL', 1, { branch: 'INVITE1' });
    answer();
    expect([kinds(), news]).toEqual([['100', '200', '487'], ['over']]);
  });

  it.each([
    ['OPTIONS', [], '200'],
    ['MESSAGE', [], '405'],
    ['INVITE', ['Require: 100rel'], '420'],
    ['BYE', [], '481'],
    ['CANCEL', [], '481'],
  ])('answers a lone %s %j with %s', (method, headers, status) => {
    const { request, kinds, last } = scene();
    request(method, 1, { headers });
    expect([kinds(), last().get('Supported')]).toEqual([[status], undefined]);
  });
});

describe('having answered', () => {
  it('repeats the 200 for 32 s, starts no sound, and hangs up', () => {
    const { clock, sent, news, last } = answered();
    clock.advance(32_000);
    const times = sent.filter(({ kind }) => kind === '200').map(({ at }) => at);
    expect(times.slice(0, 6)).toEqual([0, 500, 1500, 3500, 7500, 11_500]);
    expect([last().kind, last().uri]).toEqual(['BYE', 'sip:far@192.0.2.9']);
    expect(news).toMatchObject([{ code: 'no-acknowledgement' }]);
  });

  it('takes no ACK from one who has not seen the 200', () => {
    const { request, news } = answered();
    request('ACK', 1);
    expect(news).toEqual([]);
  });

  it('holds its BYE back until the ACK', () => {
    const { call, request, within, last } = answered();
    call.hangUp();
    expect(last().kind).toBe('200');
    request('ACK', 1, { within });
    expect(last().kind).toBe('BYE');
  });

  it.each([
    ['G.711', 'established'],
    ['G.729', { code: 'no-common-codec' }],
  ])('offers when the INVITE did not, and reads %s in the ACK', (body, outcome) => {
    const { request, within, news } = answered({});
    expect(within.text).toMatch(/our offer$/);
    request('ACK', 1, { within, body });
    expect(news).toMatchObject([outcome]);
  });

  it('puts off a re-INVITE that overtakes the ACK', () => {
    const { request, within, last, news } = answered();
    request('INVITE', 2, { ...OFFER, within });
    expect(last().kind).toBe('491');
    request('ACK', 1, { within });
    expect(news).toEqual(['established']);
  });
});

describe('established', () => {
  it.each([
    ['INVITE', 'G.711', '200', 'our answer'],
    ['INVITE', '', '200', 'our offer'],
    ['INVITE', 'T.38', '488', ''],
    ['UPDATE', 'G.711', '200', 'our answer'],
    ['UPDATE', '', '200', ''],
  ])('answers %s with "%s" by %s, and goes on', (method, body, status, reply) => {
    const { request, within, last, news, clock, kinds } = established();
    request(method, 2, { within, body });
    expect([last().kind, last().text.split('\r\n\r\n')[1]]).toEqual([status, reply]);
    request('ACK', 2, { within, body: 'G.711' });
    clock.advance(3_600_000);
    expect([news, kinds().length]).toEqual([['established'], 3]);
  });

  it('sends BYE to the Contact of the last re-INVITE', () => {
    const { request, within, last, call } = established();
    request('INVITE', 2, { within, body: 'G.711', headers: ['Contact: <sip:new@192.0.2.30:7>'] });
    request('ACK', 2, { within });
    call.hangUp();
    expect(last().to).toEqual({ host: '192.0.2.30', port: 7 });
  });

  it('takes BYE from wherever the other end is, and answers its repeat alike', () => {
    const { request, within, kinds, news } = established();
    request('BYE', 2, { within, from: STRANGER });
    request('BYE', 2, { within, from: STRANGER });
    expect([kinds().slice(2), news.at(-1)]).toEqual([['200', '200'], 'over']);
  });

  it('refuses a request that is out of order', () => {
    const { request, within, last, news } = established();
    request('UPDATE', 5, { within });
    request('BYE', 4, { within });
    expect([last().kind, news]).toEqual(['500', ['established']]);
  });

  it('remembers only so many requests', () => {
    const { request, within, clock } = established();
    for (let number = 2; number < 2000; number++) request('UPDATE', number, { within });
    expect(clock.pending).toBe(512);
  });
});
