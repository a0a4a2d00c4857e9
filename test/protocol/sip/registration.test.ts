import { expect, it } from 'vitest';
import { Registration } from '../../../src/protocol/sip/registration';
import { ACCOUNT, CHALLENGE, scene } from './scripted-peer';

const CHALLENGED = { headers: [`WWW-Authenticate: ${CHALLENGE}`] };

function registering() {
  const stage = scene();
  const registration = new Registration(stage.agent.requester, stage.flow, ACCOUNT, {
    registered: () => stage.news.push('registered'),
    failed: (fault) => stage.news.push(fault),
  });
  const reply = (...words) => stage.respond(stage.last('REGISTER'), ...words);
  const requests = () => stage.sent.filter(({ kind }) => kind === 'REGISTER');
  return { ...stage, registration, reply, requests };
}

it('keeps one Call-ID across the challenge, the renewal and the leaving, as a FRITZ!Box needs', () => {
  const { reply, clock, registration, requests, news } = registering();
  reply('401 Unauthorized', CHALLENGED);
  reply('200 OK');
  clock.advance(240_000);
  reply('200 OK');
  registration.leave(() => news.push('left'));
  reply('401 Unauthorized', CHALLENGED);
  reply('200 OK');
  expect(new Set(requests().map(({ get }) => get('Call-ID'))).size).toBe(1);
  expect(requests().map(({ get }) => parseInt(get('CSeq')))).toEqual([1, 2, 3, 4, 5]);
  expect(requests()[0]).toMatchObject({ uri: 'sip:pbx.test' });
  expect(requests()[4].get('Contact')).toBe('<sip:620@192.0.2.1:5062>;expires=0');
  expect([news.at(-1), clock.pending]).toEqual(['left', 0]);
});

it('renews by the time granted to its own Contact, and keeps the way open meanwhile', () => {
  const { reply, clock, sent } = registering();
  const others = '<sip:620@192.0.2.77>;expires=3000';
  reply('200 OK', { headers: [`Contact: ${others}, <sip:620@192.0.2.1:5062>;expires=70`] });
  clock.advance(56_000);
  expect(sent.slice(1).map(({ at, text }) => [at, text.slice(0, 8)])).toEqual([
    [25_000, '\r\n\r\n'],
    [50_000, '\r\n\r\n'],
    [56_000, 'REGISTER'],
  ]);
});

it('does not spin when it is granted no time', () => {
  const { reply, clock, requests } = registering();
  reply('200 OK', { headers: ['Expires: 0'] });
  clock.advance(7000);
  expect(requests()).toHaveLength(1);
});

it('obeys Min-Expires, but not for ever', () => {
  const { reply, last, news, requests } = registering();
  reply('423 Interval Too Brief', { headers: ['Min-Expires: 1800'] });
  expect(last().get('Expires')).toBe('1800');
  for (const least of [1900, 2000, 2100]) reply('423 No', { headers: [`Min-Expires: ${least}`] });
  expect([requests().length, news[0].code]).toEqual([3, 'not-registered']);
});

it.each(['0', '', '-5', 'soon'])('does not take a Min-Expires of "%s" for a time', (least) => {
  const { reply, news, requests } = registering();
  reply('423 Interval Too Brief', { headers: [`Min-Expires: ${least}`] });
  expect([requests().length, news[0].code]).toEqual([1, 'not-registered']);
});

it('registers its address outside a NAT, and takes the inside one off', () => {
  const { reply, last, news, registration } = registering();
  const via = ';rport=40001;received=203.0.113.5';
  reply('200 OK', { via });
  expect(last().all('Contact')).toEqual([
    '<sip:620@203.0.113.5:40001>;expires=300',
    '<sip:620@192.0.2.1:5062>;expires=0',
  ]);
  reply('200 OK', { via });
  expect([news, registration.address]).toEqual([
    ['registered'],
    { host: '203.0.113.5', port: 40001 },
  ]);
});

it('tries a wrong password once', () => {
  const { reply, clock, requests, news } = registering();
  reply('401 Unauthorized', CHALLENGED);
  reply('401 Unauthorized', CHALLENGED);
  clock.advance(3_600_000);
  expect(requests()).toHaveLength(2);
  expect(news[0].message).toBe(
    'The password for 620 was not accepted: check the user name and the password.',
  );
});

it('never answers a Basic challenge, which would give the password away', () => {
  const { reply, requests, news } = registering();
  reply('401 Unauthorized', { headers: ['WWW-Authenticate: Basic realm="x"'] });
  expect([requests().length, news[0].code]).toEqual([1, 'unknown-digest']);
});

it('names a registrar that stays silent', () => {
  const { clock, news } = registering();
  clock.advance(32_000);
  expect(news[0].message).toMatch(/^The registrar at 192.0.2.9:5060 cannot be reached: /);
});
