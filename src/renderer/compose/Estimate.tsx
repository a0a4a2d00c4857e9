import { type ReactNode, useMemo } from 'react';
import type { Draft } from '../../protocol/t61/layout';
import { runsText } from '../../protocol/t61/page';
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

/** Near enough, and far quicker than coding it: in T.61 an accent is an octet, and a line end two. */
function octetsOf({ paragraphs }: Draft): number {
  const text = paragraphs.map(({ runs }) => runsText(runs)).join('\r\n');
  return text.trimEnd().normalize('NFD').length;
}
