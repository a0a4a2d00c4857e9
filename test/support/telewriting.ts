/** Two telewriting terminals on a simulated telephone line, and a hand to write with. */
import { seededRandom } from '../../src/protocol/core/random';
import { TelephoneChannel } from '../../src/protocol/simulation/telephone-channel';
import { VirtualClock } from '../../src/protocol/simulation/virtual-clock';
import { PLAIN_TRACE } from '../../src/protocol/t150/elements';
import { PenSheet } from '../../src/protocol/t150/picture/sheet';
import { Subchannel } from '../../src/protocol/t150/procedure/subchannel';
import { TelewritingSession } from '../../src/protocol/t150/session';

export const PEN = { tool: PLAIN_TRACE, coding: 'zone', resolution: 9 };

export function terminalOn(line, clock, changed = () => undefined) {
  const end = { sheet: new PenSheet(), passed: [], speech: [], closed: false, session: undefined };
  end.session = new TelewritingSession(end.sheet, line, clock, {
    changed,
    passed: (direction, what) => end.passed.push({ direction, what, time: clock.now() }),
    speech: (samples) => end.speech.push(samples),
    closed: () => (end.closed = true),
  });
  return end;
}

/** `conditions.sent` is given each piece of the sound that `a` sends, and may spoil it. */
export function twoTerminals({ sent, changed, ...conditions } = {}) {
  const clock = new VirtualClock();
  const channel = new TelephoneChannel(clock, { delay: 20, loss: 10, law: 'a-law', ...conditions });
  const watched = {
    close: () => channel.a.close(),
    attach: (user) =>
      channel.a.attach({
        received: (samples) => user.received(samples),
        lost: (count) => user.lost(count),
        closed: (fault) => user.closed(fault),
        transmit: (samples) => {
          user.transmit(samples);
          sent?.(samples);
        },
      }),
  };
  const lines = [
    new Subchannel(watched, { role: 'caller' }, clock),
    new Subchannel(channel.b, { role: 'called' }, clock),
  ];
  const [a, b] = [terminalOn(lines[0], clock), terminalOn(lines[1], clock, changed)];
  return { clock, a, b, lines };
}

/** Plans a stroke of 40 points a second from now on, and gives how long it takes. */
export function planStroke(clock, { session }, points, pen = PEN, from = 0) {
  points.forEach((point, at) =>
    clock.after(from + 25 * at, () => (at ? session.penMove(point) : session.penDown(pen, point))),
  );
  clock.after(from + 25 * points.length, () => session.penUp());
  return 25 * points.length;
}

export const circle = (x, y, radius, count = 20) =>
  Array.from({ length: count + 1 }, (_, at) => ({
    x: Math.round(x + radius * Math.cos((2 * Math.PI * at) / count)),
    y: Math.round(y + radius * Math.sin((2 * Math.PI * at) / count)),
  }));

/**
 * Something like joined-up writing: loops of 12 to 36 units, four or five a second, in words of two
 * to eight of them. Each stroke is `{ points, pause }`, and one in four is a dot or a bar.
 */
export function handwriting(seconds, seed = 1) {
  const random = seededRandom(seed);
  const strokes = [];
  for (let [time, left, base] = [0, 20, 340]; time < 1000 * seconds;) {
    const loops = random() < 0.25 ? 0 : 2 + Math.floor(7 * random());
    const points = loops ? [] : [0, 3, 7, 10].map((by) => ({ x: left - 20 + by, y: base + 24 }));
    for (let loop = 0; loop < loops; loop++, left += 12) {
      const [height, count] = [
        random() < 0.3 ? 36 : 12 + 6 * random(),
        8 + Math.floor(3 * random()),
      ];
      const swing = 2 + 4 * random();
      for (let at = 0; at < count; at++) {
        const turn = (2 * Math.PI * at) / count;
        const y = base + (height * (1 - Math.cos(turn))) / 2;
        points.push({ x: left + (12 * at) / count + swing * Math.sin(turn), y });
      }
    }
    const pause = 150 + 25 * Math.floor(random() < 0.1 ? 60 : 10 * random());
    strokes.push({ points, pause });
    time += 25 * points.length + pause;
    left += 12;
    if (left > 400) [left, base] = [20, base < 60 ? 340 : base - 44];
  }
  return strokes;
}

/** The points of a sheet's strokes, as lists of x and y. */
export const drawn = ({ sheet }, writer?) =>
  sheet.entries
    .filter((entry) => entry !== 'clear' && (!writer || entry.writer === writer))
    .map(({ points }) => points.map(({ x, y }) => [x, y]));

export const signals = ({ passed }, direction) =>
  passed
    .filter((each) => each.direction === direction && typeof each.what === 'string')
    .map(({ what }) => what);
