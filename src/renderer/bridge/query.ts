import { useEffect, useState } from 'react';
import type { OutputOf, RequestName } from '../../main/desktop/ipc/contract';
import { listen } from './events';
import { type InputArguments, request } from './request';

/**
 * The answer to a request whose input is plain JSON, asked again whenever the mailbox changes.
 * It is undefined at first; after a change of input the last answer stays until the next is here.
 */
export function useQuery<Name extends RequestName>(
  name: Name,
  ...input: InputArguments<Name>
): OutputOf<Name> | undefined {
  const [answer, setAnswer] = useState<OutputOf<Name>>();
  const key = JSON.stringify(input);
  useEffect(() => {
    let wanted = true;
    const ask = (): void => {
      void request(name, ...(JSON.parse(key) as InputArguments<Name>)).then((value) => {
        if (wanted) setAnswer(value);
      });
    };
    ask();
    const stop = listen('changed', ask);
    return () => {
      wanted = false;
      stop();
    };
  }, [name, key]);
  return answer;
}
