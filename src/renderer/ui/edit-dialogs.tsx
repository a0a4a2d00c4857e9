/** Dialogs on a copy of a record, which takes effect only when it is saved. */
import { type ReactNode, useState } from 'react';
import { TextField } from './fields';
import { Dialog } from './overlays';

interface EditDialogProps<Value> {
  readonly title: string;
  readonly wide?: boolean;
  readonly submit?: string;
  readonly initial: Value;
  /** The dialog closes after it, or stays and shows why it failed. */
  readonly onSave: (value: Value) => unknown;
  readonly onClose: () => void;
  readonly children: (value: Value, change: (changes: Partial<Value>) => void) => ReactNode;
}

export function EditDialog<Value extends object>(props: EditDialogProps<Value>): ReactNode {
  const { initial, submit = 'Save', onSave, children, ...dialog } = props;
  const [value, setValue] = useState(initial);
  const save = async (): Promise<void> => {
    await onSave(value);
    dialog.onClose();
  };
  return (
    <Dialog
      {...dialog}
      submit={submit}
      edited={JSON.stringify(value) !== JSON.stringify(initial)}
      onSubmit={save}
    >
      {children(value, (changes) => setValue({ ...value, ...changes }))}
    </Dialog>
  );
}

interface EntryDialogProps<Entry> extends Pick<EditDialogProps<Entry>, 'onClose' | 'children'> {
  readonly entry: Entry;
  /** As one with no name is. */
  readonly isNew?: boolean | undefined;
  readonly titles: { readonly add: string; readonly edit: string };
  readonly onSave: (entry: Entry, formerName: string | undefined) => unknown;
}

/** For an entry that is kept under its name, which is the first field. */
export function EntryDialog<Entry extends { readonly name: string }>(
  props: EntryDialogProps<Entry>,
): ReactNode {
  const { entry: former, titles, onSave, onClose, children, isNew = !former.name } = props;
  return (
    <EditDialog
      title={isNew ? titles.add : titles.edit}
      initial={former}
      onSave={(entry) => onSave(entry, isNew ? undefined : former.name)}
      onClose={onClose}
    >
      {(entry, change) => (
        <>
          <TextField
            label="Name"
            autoFocus
            onFocus={(event) => isNew && event.target.select()}
            value={entry.name}
            onChange={(name) => change({ ...entry, name })}
          />
          {children(entry, change)}
        </>
      )}
    </EditDialog>
  );
}
