import { expect, test } from 'vitest';
import { describeKeying, hotspotAt } from '../../../src/protocol/videotex/terminal/hotspots';
import { shown } from './screen';

function clicked(profile, text, row, column, reveal) {
  const view = shown(profile, text).terminal.view();
  const spot = hotspotAt(
    view,
    { x: (column + 0.5) / 40, y: (row + 0.5) / view.rows.length },
    reveal,
  );
  return spot && describeKeying(profile, spot);
}

test.each([
  ['minitel', 'Tapez votre choix puis ENVOI', 'ENVOI', 'Envoi'],
  ['minitel', 'page suivante Suite   Somm.', 'suivante', 'Suite'],
  ['minitel', 'page suivante Suite   Somm.', 'Somm', 'Sommaire'],
  ['minitel', 'Cx/Fin', 'Fin', 'Connexion/Fin'],
  ['minitel', ' 12  Les horaires', '12', '12 Envoi'],
  ['minitel', ' 12  Les horaires', 'horaires', '12 Envoi'],
  ['minitel', 'Le temps : tapez METEO', 'METEO', 'METEO Envoi'],
  ['minitel', 'Il en compte 91.', 'compte', undefined],
  ['minitel', 'Prix 2,19 F', '2,19', undefined],
  ['prestel', '1 News       2 Sport', 'Sport', '2'],
  ['prestel', 'News.......1  Sport.......2', 'Sport', '2'],
  ['prestel', 'News       1', 'News', '1'],
  ['prestel', 'See page 800 for more', '800', '*800#'],
  ['prestel', 'Key *91_ now', '91', '*91#'],
  ['prestel', 'Key _ to go on', '_', '#'],
  ['prestel', 'A  Chat', 'A', 'A'],
  ['prestel', 'THE NEWS', 'NEWS', undefined],
  ['btx', '0 zurueck           weiter #', 'weiter', '#'],
  ['btx', '0 zurueck           weiter #', 'zurueck', '0'],
  ['btx', '90...*INFO#', 'INFO', '*INFO#'],
  ['btx', '11   Fahrplan', 'Fahrplan', '11'],
])('%s: in "%s", a click on %s keys %s', (profile, line, word, keyed) => {
  expect(clicked(profile, `'${line}'`, Number(profile === 'minitel'), line.indexOf(word))).toBe(
    keyed,
  );
});

test('every cell of an enlarged word is a part of it', () => {
  const at = (row, column) => clicked('minitel', "1F 43 41 1B 4F '12'", row, column);
  expect([at(2, 0), at(3, 3), at(3, 4), at(4, 0)]).toEqual([
    '12 Envoi',
    '12 Envoi',
    undefined,
    undefined,
  ]);
});

test('what is concealed cannot be clicked until it is revealed', () => {
  expect([false, true].map((reveal) => clicked('prestel', "1B 58 '5'", 0, 1, reveal))).toEqual([
    undefined,
    '5',
  ]);
});

test('in a drawing, the letters are found where they were drawn', () => {
  const view = shown('naplps', "0C '123  News' 0D 0A").terminal.view();
  const [{ box }] = view.drawing.captions;
  const y = 1 - (box.y + box.height / 2) / view.drawing.top;
  const at = (letter) => hotspotAt(view, { x: box.x + ((letter + 0.5) * box.width) / 9, y })?.text;
  expect([at(0), at(3), at(6), at(12)]).toEqual(['123', undefined, '123', undefined]);
});
