import { type ReactNode, useMemo } from 'react';
import { InputError } from '../../protocol/core/fault';
import type { Draft } from '../../protocol/t61/layout';
import { prepareDraft } from '../../protocol/t61/prepare';
import { useQuery } from '../bridge/query';
import { useSettled } from '../ui/time';
import { duration } from '../ui/words';

const TYPING_PAUSE = 400;

/** How long the pages will take on the line, without the dialling. */
export function Estimate({ content, line }: { content: Draft; line: string }): ReactNode {
  const settled = useSettled(content, TYPING_PAUSE);
  const octets = useMemo(() => octetsOf(settled), [settled]);
  const estimate = useQuery('compose.estimate', { octets, line });
  if (!estimate || octets === 0) return null;
  return (
    <span className="note">
      About {duration(Math.max(1, estimate.seconds))} on the line at {estimate.rate} bit/s
    </span>
  );
}

/** None, for a draft that is empty or too long to send. */
function octetsOf(content: Draft): number {
  try {
    return prepareDraft(content, true).pages.reduce((sum, page) => sum + page.length, 0);
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}
