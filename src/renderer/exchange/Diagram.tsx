/** An exchange as a switchboard: its ports at the sides, and a cord between two for their calls. */
import './diagram.css';
import { Cable, Globe, type LucideIcon, Mail, Monitor, Server } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { ExchangeView, PortView } from '../../protocol/exchange/views';
import { counted } from '../ui/words';
import { type PortRole, roleOf, type WrittenExchange } from './written';

/** Heights are in pixels. Widths are in hundredths of the diagram's, as [left, right]. */
const [ROW, HEAD, NODE] = [54, 46, 46];
type Span = readonly [number, number];

const ALONE = { left: [0, 28], hub: [35, 65], right: [72, 100] } as const;
const JOINED = { left: [0, 20], hub: [23, 38], right: [41, 59] } as const;
const BEYOND = { hub: [62, 77], right: [80, 100] } as const;

const ROLES: Record<PortRole, readonly [string, LucideIcon]> = {
  subscriber: ['Subscriber', Monitor],
  host: ['Host', Server],
  gateway: ['Gateway', Mail],
  trunk: ['X.75 trunk', Cable],
  network: ['Other network', Globe],
};

const STATES = { up: 'Up', waiting: 'Waiting', down: 'Down', off: 'Not running' } as const;

interface PlacedPort {
  readonly name: string;
  readonly role: PortRole;
  readonly address: string | undefined;
  readonly view: PortView | undefined;
  readonly span: Span;
  /** The height of its wire, and where that meets the exchange. */
  readonly y: number;
  readonly socket: number;
}

interface DiagramProps {
  readonly written: WrittenExchange;
  readonly view: ExchangeView | undefined;
  /** The practice network's second exchange, at the other end of the first trunk. */
  readonly far: ExchangeView | undefined;
  readonly onPort: (name: string) => void;
  readonly onExchange: () => void;
}

export function Diagram({ written, view, far, onPort, onExchange }: DiagramProps): ReactNode {
  const spans = far ? JOINED : ALONE;
  const own = Object.entries(written.ports).map(([name, port]) => ({
    name,
    role: roleOf(port),
    address: port.address,
    view: view?.ports.find((each) => each.name === name),
  }));
  const outward = (['trunk', 'network'] as const).flatMap((role) =>
    own.filter((port) => port.role === role),
  );
  const near = [
    ...column(
      own.filter((port) => !outward.includes(port)),
      spans.left,
      spans.hub[0],
    ),
    ...column(outward, spans.right, spans.hub[1]),
  ];
  const theirs = (far?.ports ?? []).map((port) => ({
    name: port.name,
    address: port.address,
    view: port,
    role: port.trunk ? ('trunk' as const) : port.host ? ('host' as const) : ('subscriber' as const),
  }));
  const beyond = column(
    theirs.filter(({ role }) => role !== 'trunk'),
    BEYOND.right,
    BEYOND.hub[1],
  );
  const joined = near.some(({ role }) => role === 'trunk');
  const farTrunk = joined
    ? column(
        theirs.filter(({ role }) => role === 'trunk'),
        spans.right,
        BEYOND.hub[0],
      )
    : [];
  const bottom = (ports: readonly PlacedPort[]): number =>
    Math.max(HEAD, ...ports.map(({ y }) => y)) + ROW / 2;
  const height = bottom([...near, ...beyond]);

  return (
    <div className="diagram" style={{ height }} role="group" aria-label="Diagram of the network">
      <button
        type="button"
        className="diagram-hub"
        style={box(spans.hub, 0, bottom(near))}
        onClick={onExchange}
      >
        <strong>{far ? 'Exchange 1' : 'This exchange'}</strong>
        <span className="note">
          {written.network ? `Network ${written.network}` : 'No network code'}
        </span>
      </button>
      {far && (
        <div className="diagram-hub" style={box(BEYOND.hub, 0, bottom(beyond))}>
          <strong>Exchange 2</strong>
          <span className="note">Built in</span>
        </div>
      )}
      <svg viewBox={`0 0 100 ${height}`} preserveAspectRatio="none" aria-hidden>
        {[...near, ...farTrunk, ...beyond].map(({ span, socket, y, view: port }, at) => (
          <path
            key={at}
            className={`diagram-wire ${port?.state ?? 'off'}`}
            data-busy={Boolean(port?.calls)}
            d={`M${span[0] < socket ? span[1] : span[0]} ${y}H${socket}`}
          />
        ))}
        <Cords view={view} ports={near} hub={spans.hub} />
        <Cords view={far} ports={[...farTrunk, ...beyond]} hub={BEYOND.hub} />
      </svg>
      {near.map((port) => (
        <button
          key={port.name}
          type="button"
          {...portLooks(port)}
          onClick={() => onPort(port.name)}
        >
          <PortFace {...port} />
        </button>
      ))}
      {beyond.map((port) => (
        <div key={port.name} {...portLooks(port)}>
          <PortFace {...port} />
        </div>
      ))}
    </div>
  );
}

function column(
  ports: readonly Omit<PlacedPort, 'span' | 'y' | 'socket'>[],
  span: Span,
  socket: number,
): PlacedPort[] {
  return ports.map((port, row) => ({ ...port, span, socket, y: HEAD + ROW * (row + 0.5) }));
}

function box([left, right]: Span, top: number, height: number): CSSProperties {
  return { left: `${left}%`, width: `${right - left}%`, top, height };
}

function portLooks({ span, y, view }: PlacedPort): {
  className: string;
  style: CSSProperties;
  title?: string;
} {
  return {
    className: `diagram-port ${view?.state ?? 'off'}`,
    style: box(span, y - NODE / 2, NODE),
    ...(view && { title: view.lines.join('\n') }),
  };
}

function PortFace({ name, role, address, view }: PlacedPort): ReactNode {
  const [title, Icon] = ROLES[role];
  const state = view?.calls ? counted(view.calls, 'call') : STATES[view?.state ?? 'off'];
  return (
    <>
      <Icon aria-hidden />
      <strong className="truncate">{name}</strong>
      <span className="note truncate">{address ?? title}</span>
      <span className={view ? 'diagram-state' : 'visually-hidden'} data-busy={Boolean(view?.calls)}>
        {state}
      </span>
    </>
  );
}

interface CordsProps {
  readonly view: ExchangeView | undefined;
  readonly ports: readonly PlacedPort[];
  readonly hub: Span;
}

/** One cord for all the calls from one port to another. Its dashes move away from the caller. */
function Cords({ view, ports, hub }: CordsProps): ReactNode {
  const middle = (hub[0] + hub[1]) / 2;
  const cords = new Map((view?.calls ?? []).map((call) => [`${call.from} ${call.to ?? ''}`, call]));
  return [...cords].map(([key, { from, to, state }]) => {
    const [a, b] = [from, to].map((end) => ports.find(({ name }) => name === end));
    if (!a || !b) return null;
    // A call that leaves by the port that it came in by is a small loop.
    const spread = a === b ? NODE / 3 : 0;
    const curve = `M${a.socket} ${a.y}C${middle} ${a.y - spread} ${middle} ${b.y + spread} ${b.socket} ${b.y}`;
    return <path key={key} className={`diagram-cord ${state}`} d={curve} />;
  });
}
