import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  configurationFromFlags,
  parseConfiguration,
} from '../../../src/main/exchange/configuration';
import { InputError } from '../../../src/protocol/core/fault';

const EXAMPLE = readFileSync('examples/exchange.yaml', 'utf8').replaceAll('\r\n', '\n');
const parse = (text) => parseConfiguration(text, { name: 'x.yaml', folder: 'here' });
const withPort = (...lines) => ['ports:', '  a:', ...lines.map((line) => `    ${line}`)].join('\n');
const XOT = 'listen: xot://:1998';

function complaint(text) {
  try {
    parse(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return undefined;
}

describe('the example', () => {
  test('is valid as it is', () => {
    expect(parse(EXAMPLE).routes.map(({ prefix, kind }) => `${prefix} ${kind}`)).toEqual([
      '12 route',
      '2342100 hunt group',
      '2342101 subscriber',
      '2342102 subscriber',
    ]);
  });

  test('is valid with every suggestion in it taken up', () => {
    const start = EXAMPLE.indexOf('network:');
    const whole = EXAMPLE.slice(start).replace(/^( *)# (?= *(-|[a-z\d][\w-]*:( |$)))/gm, '$1');
    const { ports, circuits, log } = parse(whole);
    expect([ports.length, circuits.length, log]).toEqual([11, 1, resolve('here', 'calls.jsonl')]);
  });
});

test('a number keeps its leading zero', () => {
  expect(parse(withPort(XOT, 'address: 0123')).ports[0].address).toBe('0123');
});

test.each([
  ['', '1:1: The configuration must hold some of network, log'],
  ['ports: {}', '1:1: An exchange needs a port.'],
  ['ports: [', '1:9: This is not valid YAML'],
  ['ports: *none', 'This is not valid YAML'],
  [withPort(XOT, XOT), '4:5: This is not valid YAML: Map keys must be unique'],
  [withPort(XOT, 'adress: 1'), '4:5: adress is not known here: use listen, connect'],
  [withPort(XOT, 'address: 12x'), '4:5: address must be a number of up to 15 digits.'],
  [withPort(XOT, 'groups: [1, x]'), '4:17: groups must be a whole number from 0 to 9999.'],
  [withPort(XOT, 'trunk: perhaps'), '4:5: trunk must be true or false.'],
  [withPort('address: 1'), '2:3: The port a has no line'],
  [withPort('listen: ftp://x'), '3:5: "ftp://x" is not a line'],
  [withPort('listen: tcp://:1', 'line:', '  window: 900'), '5:7: window must be a whole number'],
  [withPort('listen: tcp://:1', 'line: { packetWindow: 8 }'), 'does not fit modulo 8'],
  [
    withPort(XOT, 'line: { reverseCharging: on }'),
    '4:13: reverseCharging is a setting of a terminal',
  ],
  [withPort(XOT, 'trunk: true'), '4:5: An exchange with a trunk needs a network code'],
  [withPort('connect: xot://far'), '3:5: A connection of the xot stack carries one call'],
  [withPort('listen: rfc1006://:102'), '3:5: A caller on the rfc1006 stack cannot name a number'],
  [withPort('listen: ["tcp://:1", "tcp://:2"]'), '3:5: Only a multilink has several lines'],
  [withPort(XOT, 'address: 1', 'redirect: { to: 2 }'), '5:17: No port or route has the number 2.'],
  [
    `${withPort(XOT)}\n  b: { listen: "xot://127.0.0.1" }`,
    '4:8: xot://127.0.0.1 is used by the port a',
  ],
  [
    `${withPort(XOT, 'address: 1')}\n  b: { dial: "xot://b", address: 12 }`,
    '5:25: 12 is a subaddress of 1',
  ],
  [`${withPort(XOT)}\nroutes:\n  12: [a, c]`, '5:11: There is no port c: the ports are a.'],
  [`${withPort(XOT)}\nroutes:\n  12: constructor`, '5:3: There is no port constructor'],
  [`${withPort(XOT)}\nroutes:\n  1x: a`, '5:3: 1x must be digits, or "default".'],
  [`${withPort(XOT, 'address: 1')}\nroutes: { 1: a }`, '5:11: 1 already leads to a'],
  [
    `${withPort('listen: tcp://:1')}\ncircuits:\n  - [{ port: a, channel: 1 }, { port: a, channel: 1 }]`,
    '5:42: Channel 1 of a is in a circuit already.',
  ],
])('%j is refused with its place and cause', (text, message) => {
  expect(complaint(text)).toMatch(/^x\.yaml:\d+:\d+: [^\n]+$/);
  expect(complaint(text)).toContain(message);
});

test('two stations on a multipoint line need different addresses', () => {
  const station = 'connect: "serial:COM1", line: { stack: multipoint, modem: none, station: 3 }';
  expect(complaint(`ports:\n  a: { ${station} }\n  b: { ${station} }`)).toContain(
    '3:8: The port a has the same',
  );
});

test('every problem is told at once, in the order of the file', () => {
  const lines = complaint(`${withPort(XOT, 'barred: no', 'address: x')}\nnetwork: 1`).split('\n');
  expect(lines.map((line) => line.split(' ')[0])).toEqual([
    'x.yaml:4:5:',
    'x.yaml:5:5:',
    'x.yaml:6:1:',
  ]);
});

test('any damage to the example gives a configuration or an InputError', () => {
  const bare = EXAMPLE.replace(/^ *#.*\n/gm, '');
  const damage = fc.tuple(
    fc.nat(bare.length),
    fc.nat(20),
    fc.constantFrom('', ':', '[', '\n', '- ', '{}', '&a', '*a'),
  );
  fc.assert(
    fc.property(damage, ([at, length, text]) => {
      expect(complaint(bare.slice(0, at) + text + bare.slice(at + length)) ?? 'x.yaml:').toMatch(
        /^x\.yaml:/,
      );
    }),
  );
});

describe('flags', () => {
  test('a prefix given twice has an alternative, and a modem named twice is one port', () => {
    const { ports, routes } = configurationFromFlags({
      listen: ['serial:COM3'],
      route: ['12=xot://a', '12=xot://b', '5=serial:COM3', 'default=xot://a'],
      line: { stack: 'lapb' },
    });
    expect(ports.map(({ name, settings }) => `${name} ${settings.stack}`)).toEqual([
      'listen-1 lapb',
      'route-1 xot',
      'route-2 xot',
    ]);
    expect(routes.map(({ prefix, ports: names }) => `${prefix}=${names}`)).toEqual([
      '=route-1',
      '12=route-1,route-2',
      '5=listen-1',
    ]);
  });

  test.each(['12', 'ab=xot://a', '12='])('the route %s is refused', (route) => {
    const flags = { listen: ['xot://'], route: [route], line: {} };
    expect(() => configurationFromFlags(flags)).toThrow(/--route takes PREFIX=LINE/);
  });
});

test.each([
  [[1, 'normal'], [1, 'normal'], 'has the same station address'],
  [[1, 'asynchronous'], [2, 'asynchronous'], 'Only one station on a line may be in asynchronous'],
])('the stations %j and %j cannot share a multipoint line', (first, second, message) => {
  const port = ([station, responseMode]) => ({
    listen: 'serial:bus',
    responseMode,
    line: { stack: 'multipoint', modem: 'none', station },
  });
  expect(complaint(JSON.stringify({ ports: { a: port(first), b: port(second) } }))).toContain(
    message,
  );
});
