import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { Button } from '../ui/Button';
import { EditDialog } from '../ui/edit-dialogs';
import { TextField } from '../ui/fields';
import { Badge, Banner, Card } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { Diagram } from './Diagram';
import { PortDialog } from './PortDialog';
import { editExchange, type WrittenExchange } from './written';

interface PortsProps {
  readonly written: WrittenExchange;
  readonly view: OutputOf<'exchange.view'>;
  readonly notForPorts: readonly string[];
}

type OpenDialog =
  /** The question whether to remove it lies over its form, which keeps what was typed. */
  | { readonly kind: 'port'; readonly name?: string; readonly removing?: boolean }
  | { readonly kind: 'network' };

/** The diagram, and the forms that its parts open. */
export function Ports({ written, view, notForPorts }: PortsProps): ReactNode {
  const [open, setOpen] = useState<OpenDialog>();
  const close = (): void => setOpen(undefined);
  const add = (
    <Button icon={Plus} onPress={() => setOpen({ kind: 'port' })}>
      Add a port
    </Button>
  );
  const remove = async (name: string | undefined): Promise<void> => {
    await editExchange({ section: 'ports', name, formerName: name });
    close();
  };
  return (
    <Card
      title="Ports"
      badge={<Badge tone={view ? 'good' : 'plain'}>{view ? 'Running' : 'Stopped'}</Badge>}
      actions={add}
    >
      <Diagram
        written={written}
        view={view}
        far={view?.far}
        onPort={(name) => setOpen({ kind: 'port', name })}
        onExchange={() => setOpen({ kind: 'network' })}
      />
      {view?.ports
        .filter(({ state }) => state === 'down')
        .map(({ name, problem }) => (
          <Banner key={name} tone="warning">
            <strong>{name}</strong>: {problem}
          </Banner>
        ))}
      {open?.kind === 'port' && (
        <PortDialog
          name={open.name}
          port={open.name === undefined ? undefined : written.ports[open.name]}
          view={view?.ports.find(({ name }) => name === open.name)}
          notForPorts={notForPorts}
          onRemove={() => setOpen({ ...open, removing: true })}
          onClose={close}
        />
      )}
      {open?.kind === 'port' && open.removing && (
        <Dialog
          title={`Remove the port ${open.name}?`}
          submit="Remove"
          danger
          onSubmit={() => remove(open.name)}
          onClose={() => setOpen({ ...open, removing: false })}
        >
          <p>Routes and hunt groups will do without it, and its permanent circuits go with it.</p>
        </Dialog>
      )}
      {open?.kind === 'network' && (
        <EditDialog
          title="This exchange"
          initial={{ code: written.network ?? '' }}
          onSave={({ code }) =>
            editExchange({ section: 'network', value: code.trim() || undefined })
          }
          onClose={close}
        >
          {({ code }, change) => (
            <TextField
              label="Network code"
              help="The four digits (DNIC) that name it on trunks."
              autoFocus
              maxLength={4}
              value={code}
              onChange={(typed) => change({ code: typed })}
            />
          )}
        </EditDialog>
      )}
    </Card>
  );
}
