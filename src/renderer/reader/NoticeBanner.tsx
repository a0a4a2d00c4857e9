import type { ReactNode } from 'react';
import type { DocumentNotice } from '../../main/mailbox/records';
import { foremostNotice, NOTICE_STANDINGS } from '../mailbox/status';
import { Banner } from '../ui/layout';
import { fullTime } from '../ui/words';

/** What a gateway or a mail server has reported: what matters most, and beneath it the rest. */
export function NoticeBanner({
  notices,
}: {
  readonly notices: readonly DocumentNotice[];
}): ReactNode {
  const foremost = foremostNotice(notices);
  if (foremost === undefined) return null;
  return (
    <Banner tone={NOTICE_STANDINGS[foremost.kind].tone}>
      {foremost.words}
      <span className="note">{fullTime(foremost.time)}</span>
      {notices
        .filter((notice) => notice !== foremost)
        .reverse()
        .map(({ words, time }) => (
          <span key={words} className="note">
            {fullTime(time)}: {words}
          </span>
        ))}
    </Banner>
  );
}
