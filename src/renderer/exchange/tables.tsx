/** The parts of a running exchange, a card each. */
import type { ReactNode } from 'react';
import type {
  SwitchedCallRecord,
  SwitchedCallView,
  ExchangeView,
} from '../../protocol/exchange/views';
import { Badge, Card } from '../ui/layout';
import { briefTime, counted, duration } from '../ui/words';

export function LiveCalls({ calls, totals }: Pick<ExchangeView, 'calls' | 'totals'>): ReactNode {
  const summary = `${totals.completed} completed, ${totals.refused} refused`;
  return (
    <Card
      title="Live calls"
      badge={totals.live > 0 && <Badge tone="good">{totals.live.toLocaleString()}</Badge>}
      actions={<span className="note">{summary}</span>}
    >
      <ExchangeTable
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

interface EndedCallsProps {
  readonly calls: readonly (SwitchedCallRecord & { readonly time: number })[];
}

export function EndedCalls({ calls }: EndedCallsProps): ReactNode {
  return (
    <Card title="Latest calls">
      <ExchangeTable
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
  readonly heading: readonly ReactNode[];
  readonly rows: readonly (readonly ReactNode[])[];
  readonly empty?: string;
}

export function ExchangeTable({ heading, rows, empty }: TableProps): ReactNode {
  if (rows.length === 0) return <p className="muted">{empty}</p>;
  return (
    <table className="table exchange-table">
      <thead>
        <tr>
          {heading.map((title, column) => (
            <th key={column}>{title}</th>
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
