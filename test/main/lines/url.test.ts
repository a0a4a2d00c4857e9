import { expect, test } from 'vitest';
import { openAccess } from '../../../src/main/lines/access';
import { parseLineUrl } from '../../../src/main/lines/url';
import { InputError } from '../../../src/protocol/core/fault';

test.each([
  ['serial:/dev/ttyUSB0', { scheme: 'serial', path: '/dev/ttyUSB0' }],
  ['serial:///dev/ttyS0', { scheme: 'serial', path: '/dev/ttyS0' }],
  ['serial:\\\\.\\COM10', { scheme: 'serial', path: 'COM10' }],
  ['TCP://[::1]:23/', { scheme: 'tcp', host: '::1', port: 23 }],
  ['tcp://:2000', { scheme: 'tcp', host: '127.0.0.1', port: 2000 }],
  ['xot://', { scheme: 'xot', host: '127.0.0.1', port: 1998 }],
  ['rfc1006://host.example', { scheme: 'rfc1006', host: 'host.example', port: 102 }],
])('%s is a line', (url, parsed) => {
  expect(parseLineUrl(url)).toEqual(parsed);
});

test.each([
  ['COM3', /write serial:COM3/],
  ['serial:', /name the port/],
  ['serial:/dev/a\0b', /is not a line/],
  ['constructor://x:1', /serial:PATH/],
  ['tcp://host', /add the port/],
  ['tcp://host:65536', /1 to 65535/],
  ['tcp://::1:23', /brackets/],
  ['xot://host/path', /HOST:PORT/],
])('%j is refused with advice', (url, advice) => {
  expect(() => parseLineUrl(url)).toThrow(InputError);
  expect(() => parseLineUrl(url)).toThrow(advice);
});

test('a modem on XOT is refused', () => {
  expect(() => openAccess({ url: 'xot://', modem: 'hayes' })).toThrow(InputError);
});
