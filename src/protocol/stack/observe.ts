/** Wrappers that tell the stack when a layer opens, closes or is first used. Data passes unchanged. */
import type { Fault } from '../core/fault';
import type {
  NetworkConnection,
  ResettableUser,
  Role,
  LayerService,
  ServiceUser,
} from '../core/services';

interface Observer {
  opened?(): void;
  closed?(fault: Fault | undefined): void;
}

/** The same service, with the observer told just before it opens and just after it closes. */
export function observed<User extends ServiceUser>(
  service: LayerService<User>,
  observer: Observer,
): LayerService<User> {
  return relay(service, (user) =>
    service.attach({
      // Every user is an object of closures, so its other events can simply be copied.
      ...user,
      opened: () => {
        observer.opened?.();
        user.opened();
      },
      closed: (fault) => {
        user.closed(fault);
        observer.closed?.(fault);
      },
    }),
  );
}

/**
 * Starts a network connection, and hands it over when there is a use for it: to a caller as it opens,
 * and to the called end with its first block, since a leased line or a TCP port may be open for long
 * with no call on it. `use` attaches to the connection or closes it.
 */
export function holdUntilUsed(
  network: NetworkConnection,
  role: Role,
  use: (network: NetworkConnection) => void,
): void {
  let user: ResettableUser | undefined;
  let held = true;
  const handOver = (): void => {
    held = false;
    use(relay(network, (attached) => (user = attached)));
    user?.opened();
  };
  network.attach({
    opened: () => {
      if (role === 'caller') handOver();
    },
    next: () => user?.next(),
    received: (block) => {
      if (held) handOver();
      user?.received(block);
    },
    reset: () => user?.reset(),
    closed: (fault) => user?.closed(fault),
  });
}

function relay<User extends ServiceUser>(
  service: LayerService<User>,
  attach: (user: User) => void,
): LayerService<User> {
  return {
    attach,
    wake: () => service.wake(),
    close: () => service.close(),
    get preferredSize() {
      return service.preferredSize;
    },
  };
}
