/** One table for subscribers, hunt groups and routes: the longest prefix of the number wins. */
import type { RouteView } from './views';

export class RouteTable {
  private readonly byPrefix: ReadonlyMap<string, RouteView>;
  /** How many calls each hunt group has had. */
  private readonly hunted = new Map<RouteView, number>();

  constructor(routes: readonly RouteView[]) {
    this.byPrefix = new Map(routes.map((route) => [route.prefix, route]));
  }

  find(address: string): RouteView | undefined {
    for (let length = address.length; length >= 0; length -= 1) {
      const route = this.byPrefix.get(address.slice(0, length));
      if (route) return route;
    }
    return undefined;
  }

  /** The ports to try for one call. A hunt group starts one further each time. */
  portsToTry(route: RouteView): string[] {
    if (route.kind !== 'hunt group') return [...route.ports];
    const first = this.hunted.get(route) ?? 0;
    this.hunted.set(route, (first + 1) % route.ports.length);
    return [...route.ports.slice(first), ...route.ports.slice(0, first)];
  }
}
