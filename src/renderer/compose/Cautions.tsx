/** What stands between a letter and its recipients, said before it is sent. */
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import { CountryField } from '../lines/CountryField';
import { show } from '../shell/navigation';
import { Button } from '../ui/Button';
import { EditDialog } from '../ui/edit-dialogs';
import { Banner } from '../ui/layout';
import { Dialog } from '../ui/overlays';

type ObjectionProps = NonNullable<OutputOf<'compose.review'>['objection']> & {
  /** Send has been pressed all the same. */
  readonly refused: boolean;
  readonly onMended: () => void;
};

export function ObjectionBanner({
  message,
  lineWithoutCountry: name,
  refused,
  onMended,
}: ObjectionProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <Banner
      tone={refused ? 'problem' : 'warning'}
      actions={name && <Button onPress={() => setAsking(true)}>Set the country…</Button>}
    >
      {message}
      {asking && name && (
        <EditDialog
          title={`Where is ${name}?`}
          initial={{ country: '' }}
          onSave={({ country }) => request('lines.setCountry', { name, country }).then(onMended)}
          onClose={() => setAsking(false)}
        >
          {({ country }, change) => (
            <CountryField
              autoFocus
              value={country}
              onChange={(chosen) => change({ country: chosen })}
            />
          )}
        </EditDialog>
      )}
    </Banner>
  );
}

interface PracticeQuestionProps {
  readonly numbers: readonly string[];
  readonly hasOwnLine: boolean;
  readonly onSend: () => Promise<void>;
  readonly onClose: () => void;
}

export function PracticeQuestion({
  numbers,
  hasOwnLine,
  onSend,
  onClose,
}: PracticeQuestionProps): ReactNode {
  return (
    <Dialog
      title="Send on the practice line?"
      submit="Send as practice"
      danger
      onSubmit={onSend}
      onClose={onClose}
      aside={!hasOwnLine && <Button onPress={() => show('lines')}>Set up a line</Button>}
    >
      <p>
        <strong>{numbers.join(', ')}</strong> will not get this letter. The practice line is
        simulated: whatever is dialled, the built-in correspondent answers.
      </p>
      <p>
        {hasOwnLine
          ? 'To reach a real terminal, cancel and choose one of your own lines.'
          : 'To reach a real terminal, set up a line. The letter waits in Drafts meanwhile.'}
      </p>
    </Dialog>
  );
}
