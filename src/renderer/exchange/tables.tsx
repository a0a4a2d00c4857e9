/** The parts of a running exchange, a card each. */
import type { ReactNode } from 'react';
import type {
  SwitchedCallRecord,
  SwitchedCallView,
  ExchangeView,
  PortView,
} from '../../protocol/exchange/views';
import { Badge, Card, type Tone } from '../ui/layout';
import { briefTime, counted, duration } from '../ui/words';

const PORT_STATES: Record<PortView['state'], readonly [string, Tone]> = {
  up: ['Up', 'good'],
  waiting: ['Waiting', 'plain'],
  down: ['Down', 'problem'],
};

export function LiveCalls({ calls, totals }: Pick<ExchangeView, 'calls' | 'totals'>): ReactNode {
  const summary = `${totals.completed} completed, ${totals.refused} refused`;
  return (
    <Card
      title="Live calls"
      badge={totals.live > 0 && <Badge tone="good">{totals.live.toLocaleString()}</Badge>}
      actions={<span className="note">{summary}</span>}
    >
      <Table
        heading={['From', 'To', 'Time', 'Octets']}
        empty="No call is in progress."
        rows={calls.map((call) => [
          ...parties(call),
          call.state === 'connected' ? duration(call.seconds) : <Badge>{call.state}</Badge>,
          (call.octetsFromCaller + call.octetsFromCalled).toLocaleString(),
        ])}
      />
      {totals.live > calls.length && <p className="note">The oldest {calls.length} are shown.</p>}
    </Card>
  );
}

export function Ports({ ports }: Pick<ExchangeView, 'ports'>): ReactNode {
  return (
    <Card title="Ports">
      <Table
        heading={['Port', 'Line', 'Calls', 'State']}
        rows={ports.map((port) => [
          noted(<strong>{port.name}</strong>, port.trunk ? 'X.75 trunk' : port.address),
          noted(port.lines.join(', '), port.problem ?? port.stack),
          noted(
            `${port.calls} of ${port.maximumCalls}`,
            port.queuedOctets > 0 ? `${counted(port.queuedOctets, 'octet')} queued` : undefined,
          ),
          <Badge tone={PORT_STATES[port.state][1]}>{PORT_STATES[port.state][0]}</Badge>,
        ])}
      />
    </Card>
  );
}

export function Routes({ routes }: Pick<ExchangeView, 'routes'>): ReactNode {
  return (
    <Card title="Routes">
      <Table
        heading={['Numbers that begin', 'Go to', 'Kind']}
        empty="There is no route, so every call is refused."
        rows={routes.map(({ prefix, ports, kind }) => [
          prefix === '' ? 'Any other' : <span className="mono">{prefix}</span>,
          ports.join(kind === 'hunt group' ? ' or ' : ', else '),
          <span className="muted">{kind}</span>,
        ])}
      />
    </Card>
  );
}

interface EndedCallsProps {
  readonly calls: readonly (SwitchedCallRecord & { readonly time: number })[];
}

export function EndedCalls({ calls }: EndedCallsProps): ReactNode {
  return (
    <Card title="Latest calls">
      <Table
        heading={['From', 'To', 'Ended', 'Outcome']}
        empty="No call has ended yet."
        rows={calls.map((call) => [
          ...parties(call),
          briefTime(call.time),
          noted(
            call.connected ? (
              `${duration(call.seconds)}, ${counted(call.segments, 'segment')}`
            ) : (
              <Badge tone="problem">Refused</Badge>
            ),
            call.reason,
          ),
        ])}
      />
    </Card>
  );
}

function parties({ calling, called, from, to }: Omit<SwitchedCallView, 'state'>): ReactNode[] {
  return [noted(calling || 'No address', from), noted(called || 'No address', to)];
}

function noted(main: ReactNode, note: string | undefined): ReactNode {
  return (
    <>
      {main}
      {note && <span className="note">{note}</span>}
    </>
  );
}

interface TableProps {
  readonly heading: readonly string[];
  readonly rows: readonly (readonly ReactNode[])[];
  readonly empty?: string;
}

function Table({ heading, rows, empty }: TableProps): ReactNode {
  if (rows.length === 0) return <p className="muted">{empty}</p>;
  return (
    <table className="table exchange-table">
      <thead>
        <tr>
          {heading.map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
