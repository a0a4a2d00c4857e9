import { expect, test } from 'vitest';
import { kindOf, LINE_KINDS } from '../../../src/main/lines/kinds';
import { checkValue } from '../../../src/main/lines/parameter';
import { checkLineSettings, defaultSettings } from '../../../src/main/lines/settings';
import { usualValues } from '../../../src/main/lines/usual-values';

const usual = (given) => usualValues(checkLineSettings(given), kindOf(given.url).parameters);

test('a default is shown by its value, which may follow from other settings', () => {
  expect(usual({ url: 'serial:a' })).toMatchObject({
    baud: '57600',
    flowControl: 'hardware',
    window: '7',
    fcs: '16',
    n2: '40',
    xid: 'off',
    packetRetries: '1',
    t24: 'never',
    nsap: 'none',
  });
  expect(usual({ url: 'serial:a', modem: 'none', modulo: 128 })).toMatchObject({
    baud: '9600',
    flowControl: 'none',
    window: '32',
  });
  expect(usual({ url: 'audio:' })).toMatchObject({ modulation: 'v26bis', framing: 'sync' });
  expect(usual({ url: 'audio:', stack: 'lapb' })).toMatchObject({
    modulation: 'v22bis',
    framing: 'start-stop',
  });
});

test('a default that is read from a parameter’s help is a value that it takes, or a plain word for none', () => {
  for (const { parameters, attachments } of LINE_KINDS.filter(
    (kind) => kind.attachments.length > 0,
  )) {
    const values = usualValues(defaultSettings(attachments[0].prefix), parameters);
    for (const [name, parameter] of Object.entries(parameters)) {
      if (/ |^(none|never|any|ours)$/.test(values[name])) continue;
      expect(() => checkValue(name, parameter, values[name])).not.toThrow();
    }
  }
});
