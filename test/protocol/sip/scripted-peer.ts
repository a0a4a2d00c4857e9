/** A user agent on the virtual clock, and a neighbour whose messages a test writes as text. */
import { createHash } from 'node:crypto';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { UserAgent } from '../../../src/protocol/sip/user-agent';

export const hash = (algorithm, text) => createHash(algorithm).update(text, 'latin1').digest('hex');

const OWN = { host: '192.0.2.1', port: 5062 };
export const NEIGHBOUR = { host: '192.0.2.9', port: 5060 };
export const ACCOUNT = { user: '620', domain: 'pbx.test' };
export const CHALLENGE = 'Digest realm="pbx.test", nonce="n1", qop="auth"';

const message = (lines, body = '') =>
  latin1Octets([...lines, `Content-Length: ${body.length}`, '', body].join('\r\n'));

export function scene({ transport = 'UDP', password = 'secret' } = {}) {
  const clock = new VirtualClock();
  /** What we sent, each read by no code of the product. */
  const sent = [];
  const flowTo = (remote) => ({
    ...{ transport, local: OWN, remote, towards: transport === 'UDP' ? flowTo : undefined },
    send(octets) {
      const text = latin1Text(octets);
      const all = (name) => [...text.matchAll(RegExp(`^${name}: (.*)$`, 'gm'))].map(([, v]) => v);
      const [first, second] = text.split(' ');
      const kind = first === 'SIP/2.0' ? second : first;
      const get = (name) => all(name)[0];
      sent.push({ text, kind, uri: second, to: remote, at: clock.now(), all, get });
    },
  });
  const flow = flowTo(NEIGHBOUR);
  let tokens = 0;
  const state = { refusal: undefined, incoming: [] };
  const agent = new UserAgent(
    { clock, hash, token: () => `t${++tokens}`, credentials: () => ({ user: '620', password }) },
    ACCOUNT,
    {
      trusts: ({ remote }) => remote.host === NEIGHBOUR.host,
      refusal: () => state.refusal,
      addressFor: () => OWN,
      incoming: (incoming) => state.incoming.push(incoming),
      quiet() {},
    },
  );
  const last = (kind) => sent.findLast((one) => kind === undefined || one.kind === kind);

  function respond(request, status, { headers = [], body = '', tag = 'far', via = '' } = {}) {
    const to = request.get('To');
    const lines = [
      `SIP/2.0 ${status}`,
      `Via: ${request.get('Via').replace(';rport', via)}`,
      `To: ${to.includes('tag=') ? to : `${to};tag=${tag}`}`,
      ...['From', 'Call-ID', 'CSeq'].map((name) => `${name}: ${request.get(name)}`),
    ];
    agent.receive(message([...lines, ...headers], body), flow);
  }

  /** `within` is a request of ours in the dialog, or a response of ours that set it up. */
  function request(method, number, { within, branch = method + number, ...rest } = {}) {
    const { headers = [], body = '', from = NEIGHBOUR } = rest;
    const ours = within?.text.startsWith('SIP/') ? ['From', 'To'] : ['To', 'From'];
    const lines = [
      `${method} sip:620@192.0.2.1:5062 SIP/2.0`,
      `Via: SIP/2.0/${transport} 10.1.1.1:5080;rport;branch=z9hG4bK${branch}`,
      `From: ${within?.get(ours[0]) ?? '"A, <B>" <sip:%2B4930123@pbx.test>;tag=far'}`,
      `To: ${within?.get(ours[1]) ?? '<sip:620@pbx.test>'}`,
      `Call-ID: ${within?.get('Call-ID') ?? 'theirs'}`,
      `CSeq: ${number} ${method}`,
    ];
    agent.receive(message([...lines, ...headers], body), flowTo(from));
  }

  const news = [];
  const user = {
    ringing: () => news.push('ringing'),
    established: () => news.push('established'),
    over: (fault) => news.push(fault ?? 'over'),
  };
  const negotiator = {
    offer: () => 'our offer',
    answer: (offer) => (offer === 'G.711' ? 'our answer' : undefined),
    accept: (answer) => answer === 'G.711',
  };
  return {
    ...{ clock, agent, flow, sent, state, news, last, respond, request },
    kinds: () => sent.map(({ kind }) => kind),
    place() {
      const call = agent.callTo('sip:891234@pbx.test', flow, OWN);
      call.place(negotiator, user);
      return call;
    },
    answer() {
      const { call } = state.incoming.at(-1);
      call.answer(negotiator, user);
      return call;
    },
  };
}
