/** An attribute is said so often after a change, so that one damaged word spoils only one stroke. */
const TIMES_SAID = 2;

/** Remembers which attributes the receiver has been told. Each is known by its name. */
export class AttributeMemory {
  private readonly told = new Map<string, { value: number; times: number }>();

  /** Whether it must go before the next stroke. `initial` is what a receiver has until told. */
  isDue(name: string, value: number, initial: number | undefined): boolean {
    const told = this.told.get(name);
    if (told === undefined && value === initial) return false;
    const times = told?.value === value ? told.times + 1 : 1;
    this.told.set(name, { value, times });
    return times <= TIMES_SAID;
  }

  copy(): AttributeMemory {
    const copy = new AttributeMemory();
    for (const [name, told] of this.told) copy.told.set(name, { ...told });
    return copy;
  }

  remind(): void {
    for (const told of this.told.values()) told.times = 0;
  }
}
