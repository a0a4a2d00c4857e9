import { CircleAlert, Info, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { DesktopEvents } from '../../main/desktop/ipc/events';
import { Button, IconButton } from '../ui/Button';
import { actOnNotice, dismiss, leaveNotices, type Notice, notices, notify } from '../ui/notices';
import { useStore } from '../ui/store';
import { place } from './navigation';

const SHOWN_MILLISECONDS = 8000;

/** Shows what the main process has to say, unless the user is looking at it already. */
export function notifyFromStation({ place: target, ...notice }: DesktopEvents['notice']): void {
  if (target?.screen === place.get().screen) return;
  notify({
    ...notice,
    answeredBy: target?.screen,
    action: target && { label: 'Show', run: () => place.set(target) },
  });
}

export function Notices(): ReactNode {
  useEffect(() => place.subscribe(() => leaveNotices(place.get().screen)), []);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite" data-live-announcer>
      {useStore(notices).map((notice) => (
        <NoticeView key={notice.message} notice={notice} />
      ))}
    </section>
  );
}

function NoticeView({ notice }: { readonly notice: Notice }): ReactNode {
  const { message, tone, action } = notice;
  const [attended, setAttended] = useState(false);
  useEffect(() => {
    if (tone === 'problem' || attended) return undefined;
    const timer = setTimeout(() => dismiss(notice), SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice, tone, attended]);

  return (
    <div
      className={`notice tone-${tone ?? 'plain'}`}
      onPointerEnter={() => setAttended(true)}
      onPointerLeave={() => setAttended(false)}
      onFocus={() => setAttended(true)}
      onBlur={() => setAttended(false)}
    >
      {tone === 'problem' ? <CircleAlert aria-hidden /> : <Info aria-hidden />}
      <p>{message}</p>
      {action && <Button onPress={() => actOnNotice(notice)}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onPress={() => dismiss(notice)} />
    </div>
  );
}
