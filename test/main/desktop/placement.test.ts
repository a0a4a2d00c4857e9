import { expect, test } from 'vitest';
import { boundsToKeep } from '../../../src/main/desktop/placement';

const at = (x, y) => ({ x, y, width: 1024, height: 640 });
/** As a window manager that puts the frame where the window was asked to be. */
const framed = ({ x, y }) => at(x + 1, y + 20);

test('a window that is left alone opens in the same place every time', () => {
  let asked = at(100, 100);
  for (let start = 0; start < 5; start++) asked = boundsToKeep(asked, framed(asked), framed(asked));
  expect(framed(asked)).toEqual(at(101, 120));
});

test('a window that was moved opens where it was left', () => {
  expect(framed(boundsToKeep(at(100, 100), at(101, 120), at(400, 50)))).toEqual(at(400, 50));
});

test('a window that was put somewhere else altogether is kept where it is', () => {
  expect(boundsToKeep(at(100, 100), at(900, 0), at(900, 0))).toEqual(at(900, 0));
});
