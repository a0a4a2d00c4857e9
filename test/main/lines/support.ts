import { onTestFinished, vi } from 'vitest';
import { openAccess } from '../../../src/main/lines/access';
import { systemClock } from '../../../src/main/system-clock';
import { answer, closeAccess, dial } from '../../support/access';

export const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 10 });

export const EVERY_OCTET = String.fromCharCode(...Array(256).keys()) + '\r\0\xff\xff';

/** An access that is closed when the test ends. */
function access(url, modem, settings = {}, clock = systemClock) {
  const opened = openAccess({ url, modem, ...settings }, clock, () => {});
  onTestFinished(() => closeAccess(opened));
  return opened;
}

export async function listen(...settings) {
  const listener = answer(access(...settings));
  await until(() => listener.news.length > 0);
  return listener;
}

export async function call(...settings) {
  const attempt = dial(access(...settings));
  await until(() => attempt.end ?? attempt.fault);
  return attempt;
}

/** Sends every octet each way, then hangs up at the near end. */
export async function converse(near, listener) {
  const far = await until(() => listener.ends.find((end) => end.closings === 0));
  far.write(EVERY_OCTET);
  await until(() => near.text === EVERY_OCTET);
  near.write(EVERY_OCTET);
  near.line.close();
  await until(() => near.closings === 1 && far.closings === 1);
  return far;
}
