import { InputError } from '../../protocol/core/fault';

/** The keys that lead to a value of the configuration. */
export type Path = readonly PropertyKey[];

interface Problem {
  readonly path: Path;
  /** One sentence. */
  readonly message: string;
}

/** Collects what is wrong, so that the user hears of everything at once. */
export class Problems {
  readonly found: Problem[] = [];

  add(path: Path, message: string): void {
    if (!this.found.some((old) => old.message === message && old.path.join() === path.join())) {
      this.found.push({ path, message });
    }
  }

  /** Runs a check that throws InputError, and notes its complaint. */
  attempt<Value>(path: Path, check: () => Value): Value | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(path, error.message);
      return undefined;
    }
  }
}
