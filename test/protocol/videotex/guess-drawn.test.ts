import { expect, test } from 'vitest';
import { withEvenParity } from '../../../src/protocol/videotex/decode/parity';
import { guessProfile } from '../../../src/protocol/videotex/pages/guess';
import { guessDrawnProfile } from '../../../src/protocol/videotex/pages/guess-drawn';
import { practiceIndex } from '../../../src/protocol/videotex/practice/practice-line';
import { stream } from './screen';

test.each([
  ['naplps', "1B 25 41 'Hello'"],
  ['naplps', '18 1B 22 46 1B 45 1F 40 40 0E 20 7F 4F'],
  ['naplps', 'A1 C8 C0 C0 C9 BE C8'],
  ['naplps', 'BE C4 B3 C0 C0 C0 D1 C0 C0 '.repeat(4)],
  ['telidon', '0E 3D 42 3C 50'],
  ['telidon', '0E 3D 4D 3C 48 3D 4C 33 40 40 40 51 40 40'],
])('a file is %s if it opens with %s', (profile, text) => {
  expect(guessProfile(stream(text))).toBe(profile);
});

test('parity hides nothing, and an ending settles it', () => {
  expect(guessProfile(practiceIndex('naplps').map(withEvenParity))).toBe('naplps');
  expect(['a.NAP', 'a.699'].map((name) => guessProfile(stream("'Hi' 1F 2F 41"), name))).toEqual([
    'naplps',
    'telidon',
  ]);
});

test.each(['minitel', 'prestel', 'btx', 't100-parallel'])('a page of %s is no picture', (name) => {
  expect(guessDrawnProfile(practiceIndex(name))).toBeUndefined();
});
