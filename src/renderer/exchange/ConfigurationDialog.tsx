import { type ReactNode, useRef } from 'react';
import { request, sentenceOf } from '../bridge/request';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/overlays';

interface ConfigurationDialogProps {
  readonly path: string;
  readonly text: string;
  /** The configuration that the app comes with. */
  readonly original: string;
  readonly onClose: () => void;
}

export function ConfigurationDialog(props: ConfigurationDialogProps): ReactNode {
  const editor = useRef<HTMLTextAreaElement>(null);
  const save = async (): Promise<void> => {
    if (editor.current === null) return;
    try {
      await request('exchange.configure', editor.current.value);
    } catch (error) {
      selectLine(editor.current, Number(/:(\d+):\d+: /.exec(sentenceOf(error))?.[1]));
      throw error;
    }
    props.onClose();
  };
  const restore = (): void => {
    if (editor.current) editor.current.value = props.original;
  };
  return (
    <Dialog
      title="Configure the exchange"
      submit="Save"
      wide
      aside={props.text !== props.original && <Button onPress={restore}>Show the original</Button>}
      onSubmit={save}
      onClose={props.onClose}
    >
      <textarea
        ref={editor}
        className="input mono exchange-editor"
        aria-label="Configuration"
        defaultValue={props.text}
        spellCheck={false}
        wrap="off"
      />
      <p className="note">Kept in {props.path}.</p>
    </Dialog>
  );
}

/** Lines count from 1. */
function selectLine(editor: HTMLTextAreaElement, number: number): void {
  const lines = editor.value.split('\n');
  const line = lines[number - 1];
  if (line === undefined) return;
  const start = lines.slice(0, number - 1).reduce((sum, { length }) => sum + length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + line.length);
  editor.scrollTop = ((number - 1) / lines.length) * editor.scrollHeight - editor.clientHeight / 2;
}
