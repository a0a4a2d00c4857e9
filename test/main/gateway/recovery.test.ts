/** Other people's terminals, which break off and go on in each way that T.330 §12 and T.390 §6 allow. */
import PostalMime from 'postal-mime';
import { expect, test } from 'vitest';
import { DAY } from '../../../src/main/services/gateway/periods';
import { coded, GatewayWorld } from '../../support/gateway';
import {
  breakOff,
  callWithScript,
  endSession,
  sendPages,
  startSession,
} from '../../support/scripted-terminal';

const ALPHA = '2627-891234=ALPHA';
const SEND = '3.1: SEND:\n22: ada@example.org';
const [ONE, TWO, THREE] = coded('one\ftwo\fthree');

/** Each step is one document of the session, or a way to end it. The first session is returned. */
async function call(world, ...steps) {
  world.calls = (world.calls ?? 0) + 1;
  callWithScript(world, { url: 'xot://gate:1998' }, function* (send) {
    const session = yield* startSession(send, ALPHA, `88-11-14-09:3${world.calls}`);
    world.first ??= session;
    let number = 0;
    for (const step of steps) {
      if (step === 'cut') return step;
      if (step === 'silence') yield 20_000;
      else if (step === 'discard') yield* breakOff(send, step);
      else {
        const { pages, type = 'normal', continues, whole } = step;
        const typed = (pdu) => send({ ...pdu, command: { ...pdu.command, type } });
        const link = continues && { session: world.first, ...continues };
        yield* sendPages(typed, ++number, pages, { continues: link, whole });
        if (pages.length === 0) yield 100;
      }
    }
    yield* endSession(send);
  });
  await world.run(3000);
}

const control = { type: 'control', pages: coded(SEND) };
const all = { pages: [ONE, TWO, THREE] };
const start = { pages: [ONE], whole: false };
const rest = { pages: [TWO, THREE], continues: { number: 2, after: 1 } };
const lastAgain = { pages: [THREE], continues: { number: 2, after: 2 } };
const WHOLE = 'one two three';

async function texts(world) {
  const mails = await Promise.all(world.mails.map(({ text }) => PostalMime.parse(text)));
  return mails.map(({ text }) => text.trim().replace(/\s+/g, ' '));
}

test.each([
  [
    'a CDC after the control document',
    [
      [control, start, 'cut'],
      [control, rest],
    ],
    [WHOLE],
  ],
  ['a CDC alone', [[control, start, 'cut'], [rest]], [WHOLE]],
  [
    'a CDC alone, before any page had come',
    [[control, { pages: [] }, 'cut'], [{ ...all, continues: { number: 2, after: 0 } }]],
    [WHOLE],
  ],
  [
    'the whole message again',
    [
      [control, start, 'cut'],
      [control, all],
    ],
    [WHOLE],
  ],
  [
    'a break after the control document',
    [
      [control, 'cut'],
      [control, all],
    ],
    [WHOLE],
  ],
  ['a break after the text', [[control, all, 'cut']], [WHOLE]],
  ['a lost RDEP', [[control, all, 'cut'], [control, lastAgain], [lastAgain]], [WHOLE]],
  [
    'a lost RDEP with another document to follow',
    [
      [control, all, 'cut'],
      [control, lastAgain, { pages: [ONE] }],
    ],
    [WHOLE, 'one'],
  ],
  ['two documents', [[control, { pages: [ONE] }, { pages: [TWO] }]], ['one two']],
  ['two messages', [[control, { pages: [ONE] }, control, { pages: [TWO] }]], ['one', 'two']],
  ['control information in a normal document', [[{ pages: control.pages }, all]], [WHOLE]],
  [
    'two such messages, parted by element 62',
    [
      [
        { pages: coded(`${SEND}\n62: 1`) },
        { pages: [ONE] },
        { pages: control.pages },
        { pages: [TWO] },
      ],
    ],
    ['one', 'two'],
  ],
  ['a text that is discarded', [[control, start, 'discard']], []],
])(
  '%s gives each mail once, whether or not the gateway is killed between calls',
  async (_, calls, mails) => {
    for (const kill of [false, true]) {
      const world = await GatewayWorld.start();
      for (const steps of calls) {
        await call(world, ...steps);
        if (kill) await world.restart();
      }
      await world.skip(8 * DAY);
      expect(await texts(world)).toEqual(mails);
      expect(world.kinds()).toEqual(mails.map(() => '3.14'));
      expect([
        ...world.gate.list(),
        ...world.gate.list('trash'),
        ...world.gate.list('sent'),
      ]).toEqual([]);
    }
  },
);

test('a message whose last page was acknowledged goes out after a kill in its session', async () => {
  const world = await GatewayWorld.start();
  await call(world, control, all, 'silence');
  expect(world.mails).toEqual([]);
  await world.restart();
  await world.run();
  expect(await texts(world)).toEqual([WHOLE]);
});

test('a redial while the broken session still stands gives one mail', async () => {
  const world = await GatewayWorld.start();
  await call(world, control, all, 'silence', 'cut');
  await call(world, control, lastAgain);
  await world.run();
  expect([await texts(world), world.kinds()]).toEqual([[WHOLE], ['3.14']]);
});

test.each([
  ['pages that continue nothing', [control, { ...rest, continues: { number: 9, after: 1 } }]],
  ['a whole document before one that is never continued', [control, all, start, 'cut']],
  ['a text with no control document', [all]],
])('the terminal is told of %s, and no part of it is mailed', async (_, steps) => {
  const world = await GatewayWorld.start();
  await call(world, ...steps);
  await world.skip(8 * DAY);
  expect([world.mails, world.kinds()]).toEqual([[], ['3.12']]);
});
