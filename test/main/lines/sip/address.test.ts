import { expect, it } from 'vitest';
import { checkLineSettings } from '../../../../src/main/lines/settings';
import { calleeOf, describeSipLine, parseSipLine } from '../../../../src/main/lines/sip/address';
import { locateSip } from '../../../../src/main/lines/sip/locate';

it.each([
  ['sip://620@Fritz.Box', { user: '620', host: 'fritz.box', port: undefined }],
  ['sip:+4930123@[::1]:5070', { user: '+4930123', host: '::1', port: 5070 }],
  ['sip://891234@:5070', { user: '891234', host: '127.0.0.1', port: 5070 }],
  ['sip://box:7;transport=TCP', { user: '', host: 'box', port: 7, transport: 'tcp' }],
  ['sip://', { user: '', host: '127.0.0.1', port: undefined }],
])('reads %s', (url, line) => expect(parseSipLine(url)).toEqual(line));

it.each(['sip://620:hunter2@box', 'sip://620:hun@ter2@box:99999', 'sips://620:hunter2@box'])(
  'refuses %s without repeating the password',
  (url) => expect(() => checkLineSettings({ url })).toThrow(/^(?!.*ter2)./),
);

it.each([
  [{ url: 'sip://box', register: 'on' }, /needs a user name/],
  [{ url: 'sip://1@box;transport=tls' }, /only ;transport=udp or/],
  [{ url: 'sip://1@box', proxy: 'a:0' }, /port must be from 1/],
  [{ url: 'sip://1@box', modem: 'hayes' }, /cannot have that modem/],
  [{ url: 'sip://1@box', stack: 'lapb', modulation: 'v26bis' }, /half duplex/],
  [{ url: 'audio:-x' }, /write audio:/],
])('refuses %j', (given, sentence) => expect(() => checkLineSettings(given)).toThrow(sentence));

it.each([
  [{}, 'sync'],
  [{ modulation: 'v23' }, 'start-stop'],
  [{ stack: 'lapb' }, 'start-stop'],
  [{ framing: 'start-stop' }, 'start-stop'],
])('with %j has %s framing', (given, framing) => {
  expect(checkLineSettings({ url: 'sip://', ...given }).framing).toBe(framing);
});

it.each([
  ['T**620', 'sip://me@box', true, '**620@box', ''],
  ['0123,,45W6', 'sip://me@box', true, '0123@box', ',,45,6'],
  ['555', 'sip://891234@far', false, '555@far', ''],
  ['', 'sip://891234@far', false, '891234@far', ''],
  ['555', 'sip://btx@far', false, 'btx@far', ''],
  ['other:5070', 'sip://1@0.0.0.0', false, '1@other:5070', ''],
])('dials %j on %s (registered: %s) as %s', (number, url, registered, place, digits) => {
  const { digits: after, ...callee } = calleeOf(number, parseSipLine(url), registered);
  expect([describeSipLine(callee), after]).toEqual([place, digits]);
});

it('finds a provider by its service record, unless a port is given', async () => {
  const servers = [
    { name: 'spare.test', port: 5062, priority: 20 },
    { name: 'first.test', port: 5061, priority: 10 },
  ];
  const hosts = { 'first.test': '192.0.2.1', 'provider.test': '192.0.2.2' };
  const dns = {
    servers: (name) =>
      name === '_sip._udp.provider.test' ? Promise.resolve(servers) : Promise.reject(new Error()),
    addresses: async (name) => [
      { address: '2001:db8::1', family: 6 },
      { address: hosts[name], family: 4 },
    ],
  };
  const locate = (port, transport) => locateSip({ host: 'provider.test', port }, transport, dns);
  expect(await locate(undefined, 'udp')).toEqual({ host: '192.0.2.1', port: 5061 });
  expect(await locate(undefined, 'tcp')).toEqual({ host: '192.0.2.2', port: 5060 });
  expect(await locate(5070, 'udp')).toEqual({ host: '192.0.2.2', port: 5070 });
});
