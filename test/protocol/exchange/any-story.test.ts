import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { unit } from '../x25/support';

const CONFIGURATION = `
  ports:
    a: { listen: "tcp://a:1", line: { stack: pspdn }, address: 1, maximumCalls: 3 }
    b:
      listen: tcp://b:1
      line: { stack: pspdn, packetSize: 128 }
      address: 2
      maximumQueuedOctets: 4096
      redirect: { to: 3, when: [busy, out-of-order] }
    far: { dial: "xot://far" }
  huntGroups: { 4: [a, b] }
  routes: { 3: far }`;

const ACTIONS = [
  'call',
  'call',
  'send',
  'send',
  'stall',
  'reset',
  'interrupt',
  'clear',
  'restart',
  'cut',
];

test('whatever the terminals do, every call is logged once and nothing stays behind', () => {
  const step = fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(50), fc.constantFrom(0, 2, 5, 50));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const network = new Network();
      const exchange = network.exchange(CONFIGURATION);
      const hosts = network.host('xot://far');
      const urls = ['tcp://a:1', 'tcp://b:1'];
      const plugged = urls.map((url) => network.dte(url));
      const ends = [...plugged];
      const placed = [];
      const users = () => [...placed, ...[...ends, ...hosts].flatMap(({ answered }) => answered)];
      for (const [action, pick, pause] of steps) {
        const side = pick % 2;
        const user = users()[pick % users().length];
        if (action === 'call') {
          const caller = plugged[side].place({ called: String(1 + (pick % 5)) });
          if (caller.call) placed.push(caller);
        } else if (action === 'restart') plugged[side].layer.restart({ cause: 0, diagnostic: 0 });
        else if (action === 'cut') {
          network.media.get(urls[side]).cut();
          ends.push((plugged[side] = network.dte(urls[side])));
        } else if (action === 'send')
          user?.send(...Array(pick % 9).fill(unit(new Uint8Array(128))));
        else if (action === 'stall' && user) user.prompt = false;
        else if (action === 'interrupt') user?.call.interrupt(hex('01'));
        else user?.call[action]?.();
        network.settle(pause);
      }
      network.settle();
      for (const { call } of placed) call.clear();
      network.settle(5000);

      const { ports, totals } = exchange.view();
      expect(ports.map(({ calls, queuedOctets }) => calls + queuedOctets)).toEqual([0, 0, 0]);
      expect([totals.live, new Set(exchange.records.map(({ id }) => id)).size]).toEqual([
        0,
        exchange.records.length,
      ]);
      expect(users().filter(({ clearings }) => clearings !== 1)).toEqual([]);
      expect(network.close()).toBe(0);
    }),
    { numRuns: 40 },
  );
});
