import { type ReactNode, useRef } from 'react';
import * as Aria from 'react-aria-components';
import { useAttempts } from './attempt';
import { Button } from './Button';
import { Banner } from './layout';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** Keeps one height, so that the buttons stay put from step to step. */
  readonly tall?: boolean;
  /** The label of the main button. */
  readonly submit: string;
  readonly danger?: boolean;
  /** If it fails, the dialog stays and shows why. */
  readonly onSubmit: () => unknown;
  readonly onClose: () => void;
  /** Buttons at the other end of the footer. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

/** A modal form, open for as long as it is rendered. Enter submits it and Escape closes it. */
export function Dialog(props: DialogProps): ReactNode {
  const { problem, attempt } = useAttempts();
  // A second press while the first is at work must not do it twice.
  const busy = useRef(false);
  const submit = async (): Promise<void> => {
    if (busy.current) return;
    busy.current = true;
    await attempt(props.onSubmit);
    busy.current = false;
  };
  return (
    <Aria.ModalOverlay className="backdrop" isOpen onOpenChange={props.onClose}>
      <Aria.Modal className={props.wide ? 'dialog wide' : 'dialog'}>
        <Aria.Dialog>
          <form
            className={props.tall ? 'tall' : undefined}
            noValidate
            onSubmit={(event) => {
              event.preventDefault();
              void submit();
            }}
          >
            <Aria.Heading slot="title">{props.title}</Aria.Heading>
            <div className="dialog-body stack">{props.children}</div>
            {problem && <Banner tone="problem">{problem}</Banner>}
            <div className="row dialog-buttons">
              {props.aside}
              <div className="row push">
                <Button onPress={props.onClose}>Cancel</Button>
                <Button type="submit" variant={props.danger ? 'danger' : 'primary'}>
                  {props.submit}
                </Button>
              </div>
            </div>
          </form>
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

interface MenuProps {
  readonly items: readonly { readonly label: string; readonly run: () => void }[];
  /** The button that opens it. */
  readonly children: ReactNode;
}

export function Menu({ items, children }: MenuProps): ReactNode {
  return (
    <Aria.MenuTrigger>
      {children}
      <Aria.Popover className="popover" placement="bottom end" offset={4}>
        <Aria.Menu>
          {items.map(({ label, run }) => (
            <Aria.MenuItem key={label} className="popover-item" onAction={run}>
              {label}
            </Aria.MenuItem>
          ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}
