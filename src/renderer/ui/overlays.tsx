import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import * as Aria from 'react-aria-components';
import { useCoveredMenu } from '../bridge/events';
import { useAttempts } from './attempt';
import { Button } from './Button';
import { Banner } from './layout';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** Of a dialog that has several. It keeps one height, so that the buttons stay put. */
  readonly step?: string;
  /** The label of the main button. */
  readonly submit: string;
  readonly danger?: boolean;
  /** Whether closing it would lose anything. Unless given, it would once a field has been changed. */
  readonly edited?: boolean;
  /** What is being entered, if a button can change it as well as a field. */
  readonly value?: object;
  /** If it fails, the dialog stays and shows why, until something is changed. */
  readonly onSubmit: () => unknown;
  readonly onClose: () => void;
  /** Buttons at the other end of the footer. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

/** A modal form, open for as long as it is rendered. Enter submits it. Escape closes it, but asks first if it has been edited. */
export function Dialog(props: DialogProps): ReactNode {
  const { problem, attempt, forget } = useAttempts();
  const [touched, setTouched] = useState(false);
  const [asking, setAsking] = useState(false);
  useCoveredMenu();
  useFocusReturn();
  const changed = useEffectEvent(forget);
  useEffect(() => changed(), [props.step, props.value]);
  // A second press while the first is at work must not do it twice.
  const busy = useRef(false);
  const submit = async (): Promise<void> => {
    if (busy.current) return;
    busy.current = true;
    await attempt(props.onSubmit);
    busy.current = false;
  };
  const escape = (): void => {
    if (props.edited ?? touched) setAsking(true);
    else props.onClose();
  };
  return (
    <Aria.ModalOverlay className="backdrop" isOpen onOpenChange={escape}>
      <Aria.Modal className={props.wide ? 'dialog wide' : 'dialog'}>
        <Aria.Dialog>
          <form
            key={props.step}
            className={props.step ? 'tall' : undefined}
            ref={focusWithin}
            noValidate
            onChange={() => {
              setTouched(true);
              forget();
            }}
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
        {asking && <DiscardQuestion onKeep={() => setAsking(false)} onDiscard={props.onClose} />}
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

/** React Aria loses the way back if one of the system's dialogs came between, or the opener has gone. */
function useFocusReturn(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () =>
      void requestAnimationFrame(() => {
        if (document.activeElement !== document.body) return;
        const target = opener?.isConnected ? opener : document.querySelector('main');
        if (target instanceof HTMLElement) target.focus();
      }),
    [opener],
  );
}

/** So that Enter works at once: on the choice that is made, else on the button that does no harm. */
function focusWithin(form: HTMLFormElement | null): void {
  if (form === null || form.contains(document.activeElement)) return;
  const first = (selector: string): HTMLElement | null => form.querySelector(selector);
  (
    first('[type=radio]:checked') ??
    first('.dialog-buttons .primary') ??
    first('.dialog-buttons .push .button')
  )?.focus();
}

function DiscardQuestion(props: {
  readonly onKeep: () => void;
  readonly onDiscard: () => void;
}): ReactNode {
  return (
    <Aria.ModalOverlay className="backdrop" isOpen onOpenChange={props.onKeep}>
      <Aria.Modal className="dialog question">
        <Aria.Dialog role="alertdialog">
          <Aria.Heading slot="title">Discard your changes?</Aria.Heading>
          <p className="dialog-body">What you have entered here has not been saved.</p>
          <div className="row dialog-buttons">
            <div className="row push">
              <Button variant="danger" onPress={props.onDiscard}>
                Discard
              </Button>
              <Button variant="primary" autoFocus onPress={props.onKeep}>
                Keep editing
              </Button>
            </div>
          </div>
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

export interface MenuEntry {
  readonly label: string;
  readonly run: () => void;
}

interface MenuProps {
  readonly items: readonly MenuEntry[];
  /** The button that opens it. */
  readonly children: ReactNode;
}

export function Menu({ items, children }: MenuProps): ReactNode {
  return (
    <Aria.MenuTrigger>
      {children}
      <Aria.Popover className="popover" placement="bottom end" offset={4}>
        <Aria.Menu>
          <MenuItems items={items} />
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}

export function MenuItems({ items }: Pick<MenuProps, 'items'>): ReactNode {
  return items.map(({ label, run }, at) => (
    <Aria.MenuItem key={at} className="popover-item truncate" onAction={run}>
      {label}
    </Aria.MenuItem>
  ));
}
