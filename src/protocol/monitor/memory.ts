/** What the dissector remembers between frames. A capture can name any number of connections and channels, so all of it is bounded. */
import { Reassembler } from '../core/reassembler';
import { MAXIMUM_UNIT_OCTETS } from '../t70/segmenting';

/** Keeps the values that were used last. */
export class Recent<Key, Value> {
  private readonly values = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  get(key: Key, create: () => Value): Value {
    const value = this.values.get(key) ?? create();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity)
      this.values.delete(this.values.keys().next().value as Key);
    return value;
  }

  forget(key: Key): void {
    this.values.delete(key);
  }
}

const MOST_OPEN_CHAINS = 32;

/** Joins M-bit chains and TDT chains. Each chain is named by an object that its owner keeps. */
export class Reassembly {
  private readonly chains = new Recent<object, Reassembler>(MOST_OPEN_CHAINS);

  /** The whole unit, once its last piece has come. What passes 1 MiB is left out of it. */
  join(chain: object, piece: Uint8Array, more: boolean): Uint8Array | undefined {
    const gathered = this.chains.get(chain, () => new Reassembler(MAXIMUM_UNIT_OCTETS));
    if (more || gathered.length > 0) gathered.add(piece);
    if (more) return undefined;
    this.chains.forget(chain);
    return gathered.length > 0 ? gathered.take() : piece;
  }
}
