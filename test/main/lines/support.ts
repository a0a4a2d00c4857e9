import { onTestFinished, vi } from 'vitest';
import { openLineAccess } from '../../../src/main/lines/kinds';
import { defaultSettings } from '../../../src/main/lines/settings';
import { systemClock } from '../../../src/main/system-clock';
import { answer, closeAccess, dial } from '../../support/access';
import { EVERY_OCTET } from '../../support/octets';

export const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 10 });

/** Every octet, and the pairs that telnet would change. */
export const AWKWARD = `${EVERY_OCTET}\r\0\xff\xff`;

/** An access that is closed when the test ends. */
function access(url, modem, settings = {}, clock = systemClock) {
  const opened = openLineAccess(
    { ...defaultSettings(url), stack: 'lapb', modem, ...settings },
    clock,
    () => {},
  );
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
  far.write(AWKWARD);
  await until(() => near.text === AWKWARD);
  near.write(AWKWARD);
  near.line.close();
  await until(() => near.closings === 1 && far.closings === 1);
  return far;
}
