import { expect, test } from 'vitest';
import { placeOf } from '../../../src/main/lines/kinds';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { InputError } from '../../../src/protocol/core/fault';

test.each([
  ['serial:/dev/ttyUSB0', 'serial /dev/ttyUSB0'],
  ['serial:///dev/ttyS0', 'serial /dev/ttyS0'],
  ['serial:\\\\.\\COM10', 'serial COM10'],
  ['com3', 'serial COM3'],
  ['\\\\.\\COM12', 'serial COM12'],
  ['/dev/ttyUSB0', 'serial /dev/ttyUSB0'],
  ['TCP://[::1]:23/', 'tcp [::1]:23'],
  ['tcp://:2000', 'tcp 127.0.0.1:2000'],
  ['xot://', 'xot 127.0.0.1:1998'],
  ['rfc1006://host.example', 'rfc1006 host.example:102'],
])('%s is a line', (url, place) => {
  expect(placeOf(url)).toBe(place);
});

test.each([
  ['serial:', /name the port/],
  ['serial:/dev/a\0b', /is not a line/],
  ['constructor://x:1', /serial:PATH/],
  ['tcp://host', /add the port/],
  ['tcp://host:65536', /1 to 65535/],
  ['tcp://::1:23', /brackets/],
  ['xot://host/path', /HOST:PORT/],
  ['ws://host/path', /serial:PATH/],
  ['practice:minitel', /called Practice/],
])('%j is refused with advice', (url, advice) => {
  expect(() => checkLineSettings({ url })).toThrow(InputError);
  expect(() => checkLineSettings({ url })).toThrow(advice);
});

test('a modem on XOT is refused', () => {
  expect(() => checkLineSettings({ url: 'xot://', modem: 'hayes' })).toThrow(InputError);
});
