import { type ReactNode, useState } from 'react';
import { InputError } from '../../protocol/core/fault';
import type { DocumentType } from '../../protocol/t62/user';
import { EditDialog } from '../ui/edit-dialogs';
import { Choices, TextField } from '../ui/fields';
import { Dialog } from '../ui/overlays';
import { DOCUMENT_TYPES } from './document-types';

const HOUR = 3_600_000;

interface SendLaterProps {
  readonly onSend: (time: number) => Promise<void>;
  readonly onClose: () => void;
}

export function SendLaterDialog({ onSend, onClose }: SendLaterProps): ReactNode {
  const [typed, setTyped] = useState(() => fieldValue(Math.ceil(Date.now() / HOUR + 0.25) * HOUR));
  const send = (): Promise<void> => {
    const time = new Date(typed).getTime();
    if (time > Date.now()) return onSend(time);
    throw new InputError('Choose a day and a time that are still to come.');
  };
  return (
    <Dialog title="Send later" submit="Schedule" onSubmit={send} onClose={onClose}>
      <TextField
        label="When"
        type="datetime-local"
        autoFocus
        help="The letter waits in the outbox. Teletex must be running then, if only in the tray."
        value={typed}
        onChange={setTyped}
      />
    </Dialog>
  );
}

/** Swedish writes local time in the order that a datetime-local field wants. */
function fieldValue(time: number): string {
  return new Date(time).toLocaleString('sv').slice(0, 16).replace(' ', 'T');
}

interface TypeDialogProps {
  readonly type: DocumentType;
  readonly onChange: (changes: { type: DocumentType }) => void;
  readonly onClose: () => void;
}

export function TypeDialog({ type, onChange, onClose }: TypeDialogProps): ReactNode {
  return (
    <EditDialog
      title="Type of document"
      submit="Done"
      initial={{ type }}
      onSave={onChange}
      onClose={onClose}
    >
      {(chosen, change) => (
        <Choices
          label="Type"
          hideLabel
          value={chosen.type}
          options={DOCUMENT_TYPES}
          onChange={(other) => change({ type: other })}
        />
      )}
    </EditDialog>
  );
}
