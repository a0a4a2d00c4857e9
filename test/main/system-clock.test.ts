import { expect, test, vi } from 'vitest';
import { systemClock } from '../../src/main/system-clock';

test('a delay that is too long for Node does not run out at once', async () => {
  const action = vi.fn();
  const cancel = systemClock.after(1000 * 9_999_999, action);
  await new Promise((done) => systemClock.after(5, done));
  cancel();
  expect(action).not.toHaveBeenCalled();
});
