/** Two small ways to make a LineAccess. */
import type { Cancel, Clock } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import type { DiallingUser, LineAccess } from '../../protocol/core/line';
import { errorMessage } from '../system-error';

/** For a line that only calls out, and holds nothing between calls. */
export function callingAccess(connect: (user: DiallingUser) => Cancel, clock: Clock): LineAccess {
  const fault = new Fault('line', 'calls-out-only', 'This kind of line cannot take calls.');
  return {
    dial: (_, user) => connect(user),
    answer: (user) => clock.after(0, () => user.unavailable(fault)),
    close: (done) => clock.after(0, done),
  };
}

/** Stands for an access whose code is still being loaded, and passes on what was asked meanwhile. */
export function lazyAccess(loading: Promise<LineAccess>): LineAccess {
  const loaded = loading.catch(
    (error: unknown) =>
      new Fault('line', 'not-loaded', `This kind of line cannot be used: ${errorMessage(error)}`),
  );
  const whenLoaded = (
    use: (access: LineAccess) => Cancel,
    failed: (fault: Fault) => void,
  ): Cancel => {
    let wanted = true;
    let cancel: Cancel | undefined;
    void loaded.then((access) => {
      if (!wanted) return;
      if (access instanceof Fault) failed(access);
      else cancel = use(access);
    });
    return () => {
      wanted = false;
      cancel?.();
    };
  };
  return {
    dial: (number, user) =>
      whenLoaded(
        (access) => access.dial(number, user),
        (fault) => user.failed(fault),
      ),
    answer: (user) =>
      whenLoaded(
        (access) => access.answer(user),
        (fault) => user.unavailable(fault),
      ),
    close: (done) =>
      void loaded.then((access) => (access instanceof Fault ? done() : access.close(done))),
  };
}
