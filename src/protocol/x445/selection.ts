/**
 * How an X.445 call begins (§7.5.1.2, Annex B): the client names its mode and transparency in plain
 * characters, such as `APSHBHB`, until the server answers with the first frame of that mode.
 */
import { type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import { latin1Octets } from '../core/octets';
import type { SharedLine } from '../core/shared-line';
import { Framing } from '../hdlc/framing';
import type { Transparency } from '../hdlc/start-stop';
import { ErrorControlProbes } from '../link/elements/error-control-probes';
import { linkFault } from '../link/elements/faults';

export interface ApsSelection {
  /** V.42-dependent, LAPB or X.25. */
  readonly mode: 'A' | 'H' | 'X';
  readonly transparency: Transparency;
}

interface SelectionUser {
  /** The line is now the link's to attach to. Its first frame, if that has come, is still unread. */
  selected(selection: ApsSelection): void;
  /** The line has closed. */
  failed(fault: Fault | undefined): void;
}

const LETTERS: Readonly<Record<Transparency, string>> = { basic: 'B', '8-bit': '8', '7-bit': '7' };
const STRING_LENGTH = 7;
/** APS-Tc, APS-N and APS-Ts (D.6.1). */
const REPEAT_TIME = 5000;
const REPEATS = 4;
export const SELECTION_TIME_LIMIT = 15_000;

function selectionString({ mode, transparency }: ApsSelection): string {
  return `APS${(mode + LETTERS[transparency]).repeat(2)}`;
}

const SELECTIONS = new Map(
  (['A', 'H', 'X'] as const).flatMap((mode) =>
    (['basic', '8-bit', '7-bit'] as const).map((transparency): [string, ApsSelection] => [
      selectionString({ mode, transparency }),
      { mode, transparency },
    ]),
  ),
);

/** The client's part. */
export function proposeSelection(
  line: SharedLine,
  selection: ApsSelection,
  clock: Clock,
  user: SelectionUser,
): void {
  const { transparency } = selection;
  const frames: Uint8Array[] = [];
  const framing = new Framing(
    { framing: 'start-stop', transparency },
    { frame: (frame) => frames.push(frame), damaged: () => undefined },
  );
  const probes = new ErrorControlProbes();
  let sent = 0;
  let silence: Fault | undefined;
  const timer = new Timer(clock, () => {
    if (sent++ > REPEATS) {
      silence = new Fault(
        'link',
        'no-answer',
        'The other station did not answer the X.445 selection string: check that it uses an aps profile.',
      );
      line.close();
      return;
    }
    line.write(latin1Octets(`${selectionString(selection)}\r`));
    timer.start(REPEAT_TIME);
  });
  timer.start(0);
  line.attach({
    received: (octets) => {
      probes.read(octets);
      for (let at = 0; at < octets.length && silence === undefined; at++) {
        framing.decode(octets.subarray(at, at + 1));
        if (frames[0] === undefined) continue;
        timer.stop();
        line.handOver([framing.encode(frames[0]), octets.subarray(at + 1)]);
        user.selected(selection);
        return;
      }
    },
    closed: (fault) => {
      timer.stop();
      user.failed(probes.cameAlone ? linkFault('error-control') : (silence ?? fault));
    },
  });
}

/** The server's part. It takes every mode and transparency, as Table 1 and §7.4 ask. */
export function awaitSelection(line: SharedLine, user: SelectionUser): void {
  const probes = new ErrorControlProbes();
  let latest = '';
  line.attach({
    received: (octets) => {
      probes.read(octets);
      for (const [at, octet] of octets.entries()) {
        // B.2: bit 8 may be parity.
        latest = (latest + String.fromCharCode(octet & 0x7f)).slice(-STRING_LENGTH);
        const selection = SELECTIONS.get(latest);
        if (selection === undefined) continue;
        line.handOver([octets.subarray(at + 1)]);
        user.selected(selection);
        return;
      }
    },
    closed: (fault) => user.failed(probes.cameAlone ? linkFault('error-control') : fault),
  });
}
