import { useState } from 'react';
import { sentenceOf } from '../bridge/request';

interface Attempts {
  /** Why the last attempt failed, until the next is made or it is forgotten. */
  readonly problem: string | undefined;
  readonly attempt: (work: () => unknown) => Promise<void>;
  readonly forget: () => void;
}

/** For work whose refusal is shown in its own place, rather than as a notice. */
export function useAttempts(): Attempts {
  const [problem, setProblem] = useState<string>();
  const forget = (): void => setProblem(undefined);
  const attempt = async (work: () => unknown): Promise<void> => {
    forget();
    try {
      await work();
    } catch (error) {
      setProblem(sentenceOf(error));
    }
  };
  return { problem, attempt, forget };
}
