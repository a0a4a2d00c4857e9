/** Routes, hunt groups and permanent circuits: their card and their forms. */
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { InputError } from '../../protocol/core/fault';
import { Button, IconButton } from '../ui/Button';
import { EditDialog } from '../ui/edit-dialogs';
import { Select, TextField } from '../ui/fields';
import { Card } from '../ui/layout';
import { Dialog, Menu } from '../ui/overlays';
import { ExchangeTable } from './tables';
import { editExchange, listed, listOf, type WrittenCircuit, type WrittenExchange } from './written';

const WAYS = {
  routes: {
    title: 'route',
    label: 'Numbers that begin',
    help: 'The longest prefix wins. “default” takes every other number.',
    between: ', else ',
    further: 'Or else to',
  },
  huntGroups: {
    title: 'hunt group',
    label: 'Number',
    help: 'Its calls are shared among the ports in turn.',
    between: ' or ',
    further: 'And to',
  },
};

/** With no `name` or `at`, it is new. */
type Entry =
  | { readonly section: keyof typeof WAYS; readonly name?: string }
  | { readonly section: 'circuits'; readonly at?: number };

interface EntryProps<Kind> {
  readonly entry: Kind;
  readonly written: WrittenExchange;
  readonly onClose: () => void;
}

export function Routing({ written }: { readonly written: WrittenExchange }): ReactNode {
  const [editing, setEditing] = useState<Entry>();
  const [removing, setRemoving] = useState<{ entry: Entry; title: string }>();
  const buttons = (entry: Entry, title: string): ReactNode => (
    <div className="row exchange-row-buttons">
      <IconButton icon={Pencil} label={`Change ${title}`} onPress={() => setEditing(entry)} />
      <IconButton
        icon={Trash2}
        label={`Remove ${title}`}
        onPress={() => setRemoving({ entry, title })}
      />
    </div>
  );
  const ways = (['routes', 'huntGroups'] as const).flatMap((section) =>
    Object.entries(written[section] ?? {}).map(([name, ports]) => [
      name === 'default' ? 'Any other' : <span className="mono">{name}</span>,
      listOf(ports).join(WAYS[section].between),
      <span className="muted">{WAYS[section].title}</span>,
      buttons({ section, name }, `the ${WAYS[section].title} ${name}`),
    ]),
  );
  const circuits = (written.circuits ?? []).map((ends, at) => [
    ...ends.map(({ port, channel }) => `${port}, channel ${channel}`),
    <span className="muted">permanent circuit</span>,
    buttons({ section: 'circuits', at }, `circuit ${at + 1}`),
  ]);
  const add = (
    <Menu
      items={[
        { label: 'A route', run: () => setEditing({ section: 'routes' }) },
        { label: 'A hunt group', run: () => setEditing({ section: 'huntGroups' }) },
        { label: 'A permanent circuit', run: () => setEditing({ section: 'circuits' }) },
      ]}
    >
      <Button icon={Plus}>Add</Button>
    </Menu>
  );
  const remove = async ({ entry }: { entry: Entry }): Promise<void> => {
    if (entry.section === 'circuits') await saveCircuit(written, entry.at, undefined);
    else await editExchange({ ...entry, formerName: entry.name });
    setRemoving(undefined);
  };
  const dialog = { written, onClose: (): void => setEditing(undefined) };
  return (
    <Card title="Routes" actions={add}>
      <ExchangeTable
        heading={[
          'Numbers that begin',
          'Go to',
          'Kind',
          <span className="visually-hidden">Changes</span>,
        ]}
        empty="There is no route, so only the ports’ own addresses can be called."
        rows={[...ways, ...circuits]}
      />
      {editing?.section === 'circuits' ? (
        <CircuitDialog {...dialog} entry={editing} />
      ) : (
        editing && <WayDialog {...dialog} entry={editing} />
      )}
      {removing && (
        <Dialog
          title={`Remove ${removing.title}?`}
          submit="Remove"
          danger
          onSubmit={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          <p>Its ports stay.</p>
        </Dialog>
      )}
    </Card>
  );
}

function WayDialog({
  entry,
  written,
  onClose,
}: EntryProps<Exclude<Entry, { section: 'circuits' }>>): ReactNode {
  const { section, name: formerName } = entry;
  const { title, label, help, further } = WAYS[section];
  const names = Object.keys(written.ports);
  const ports = formerName === undefined ? [] : listOf(written[section]?.[formerName]);
  return (
    <EditDialog
      title={`${formerName === undefined ? 'Add a' : 'Change the'} ${title}`}
      initial={{ name: formerName ?? '', ports }}
      onSave={({ name, ports: chosen }) => {
        if (name.trim() === '' || chosen.length === 0)
          throw new InputError(`A ${title} needs a number and a port.`);
        return editExchange({ section, name: name.trim(), formerName, value: listed(chosen) });
      }}
      onClose={onClose}
    >
      {(way, change) => (
        <>
          <TextField
            label={label}
            help={help}
            autoFocus
            maxLength={15}
            value={way.name}
            onChange={(name) => change({ name })}
          />
          {[...way.ports, ''].slice(0, names.length).map((port, at, all) => (
            <Select
              key={at}
              label={at === 0 ? 'Go to' : further}
              value={port}
              options={[
                { value: '', label: 'No port' },
                ...portOptions(names.filter((name) => name === port || !all.includes(name))),
              ]}
              onChange={(chosen) =>
                change({
                  ports: all.map((each, place) => (place === at ? chosen : each)).filter(Boolean),
                })
              }
            />
          ))}
        </>
      )}
    </EditDialog>
  );
}

function CircuitDialog({
  entry: { at },
  written,
  onClose,
}: EntryProps<Extract<Entry, { section: 'circuits' }>>): ReactNode {
  const names = Object.keys(written.ports);
  const fresh = [0, 1].map((end) => ({ port: names[end] ?? names[0] ?? '', channel: '1' }));
  const initial: { ends: WrittenCircuit } = { ends: written.circuits?.[at ?? -1] ?? fresh };
  return (
    <EditDialog
      title={`${at === undefined ? 'Add a' : 'Change the'} permanent circuit`}
      initial={initial}
      onSave={({ ends }) => saveCircuit(written, at, ends)}
      onClose={onClose}
    >
      {({ ends }, change) =>
        ends.map((end, side) => {
          const put = (changes: Partial<typeof end>): void =>
            change({ ends: ends.map((each) => (each === end ? { ...end, ...changes } : each)) });
          const ordinal = side === 0 ? 'First' : 'Second';
          return (
            <div key={side} className="pair">
              <Select
                label={`${ordinal} port`}
                value={end.port}
                options={portOptions(names)}
                onChange={(port) => put({ port })}
              />
              <TextField
                label={`${ordinal} channel`}
                maxLength={4}
                value={end.channel}
                onChange={(channel) => put({ channel })}
              />
            </div>
          );
        })
      }
    </EditDialog>
  );
}

function portOptions(names: readonly string[]): { value: string; label: string }[] {
  return names.map((name) => ({ value: name, label: name }));
}

function saveCircuit(
  { circuits = [] }: WrittenExchange,
  at: number | undefined,
  ends: WrittenCircuit | undefined,
): Promise<void> {
  const changed = [...circuits];
  changed.splice(at ?? circuits.length, 1, ...(ends ? [ends] : []));
  return editExchange({ section: 'circuits', value: changed.length > 0 ? changed : undefined });
}
