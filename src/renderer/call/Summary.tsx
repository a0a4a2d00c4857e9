import { CircleAlert, CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PastCall } from '../../main/desktop/journal-view';
import { request } from '../bridge/request';
import { show } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { dotted, duration, when } from '../ui/words';

/** What the panel ends with: how the last call went. */
export function Summary({ call }: { readonly call: PastCall }): ReactNode {
  const {
    direction,
    name,
    succeeded,
    outcome,
    nextTry,
    documents: [document],
  } = call;
  const Icon = succeeded ? CircleCheck : CircleAlert;
  const close = (): void => void request('calls.dismiss');
  return (
    <section
      className={`row call-summary tone-${succeeded ? 'good' : 'warning'}`}
      aria-label="Last call"
    >
      <Icon aria-hidden />
      <p role="status">
        {outcome} {nextTry !== undefined && `Next try ${when(nextTry)}.`}
        <span className="note">
          {dotted(
            `Call ${direction === 'outgoing' ? 'to' : 'from'} ${name || 'a terminal'}`,
            `${duration(call.seconds)} on ${call.line}`,
            call.simulated && 'Simulated',
          )}
        </span>
      </p>
      {document && (
        <Button
          onPress={() => {
            show(document.folder, document.id);
            close();
          }}
        >
          Show the document
        </Button>
      )}
      <IconButton icon={X} label="Close the summary" onPress={close} />
    </section>
  );
}
