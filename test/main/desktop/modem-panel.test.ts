import { expect, test } from 'vitest';
import { ModemPanel } from '../../../src/main/desktop/modem-panel';
import { ALL_OFF } from '../../../src/protocol/modem/port';

const lit = (panel) => Object.keys(panel.view().lamps).filter((lamp) => panel.view().lamps[lamp]);

test('no control circuits, a call is dialled: the lamps follow the steps', () => {
  const panel = new ModemPanel();
  const after = (step) => (panel.follow({ kind: 'step', step, text: '' }), lit(panel));
  expect(['idle', 'dialling', 'connected', 'closed'].map(after)).toEqual([
    ['TR'],
    ['TR', 'OH'],
    ['TR', 'OH', 'CD'],
    [],
  ]);
});

test('connected, DCD drops as a half-duplex line turns: the lamp follows the circuit', () => {
  const panel = new ModemPanel();
  panel.follow({ kind: 'step', step: 'connected', text: '' });
  panel.follow({ kind: 'lamps', lamps: ALL_OFF });
  expect(lit(panel)).toEqual(['TR', 'OH']);
});

test('a frame is sent: its lamp is lit until the line has had the time for it', () => {
  const panel = new ModemPanel();
  panel.pass({ kind: 'unit', direction: 'sent', octets: new Uint8Array(100) });
  panel.drain(60);
  expect(lit(panel)).toEqual(['SD']);
  panel.drain(60);
  expect(lit(panel)).toEqual([]);
});
