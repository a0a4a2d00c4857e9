type Layer =
  'line' | 'modem' | 'link' | 'network' | 'transport' | 'session' | 'document' | 'station';

/** When another call is worth making, after the three groups of T.70 Table C-1. */
export type Retry = 'soon' | 'later' | 'never';

interface FaultDetails {
  readonly retry?: Retry;
  /** The cause or reason octet of the layer's standard. */
  readonly causeCode?: number;
  readonly diagnostic?: number;
}

/** Why a call or a connection ended badly. The message is for the user: the cause, and what to try. */
export class Fault extends Error {
  override readonly name = 'Fault';
  readonly retry: Retry;
  readonly causeCode: number | undefined;
  readonly diagnostic: number | undefined;

  constructor(
    readonly layer: Layer,
    /** A stable name for programs, such as `busy`. */
    readonly code: string,
    message: string,
    details: FaultDetails = {},
  ) {
    super(message);
    this.retry = details.retry ?? 'soon';
    this.causeCode = details.causeCode;
    this.diagnostic = details.diagnostic;
  }
}

/** Something the user gave cannot be used: a file, a number, a setting. Nothing was dialled. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** What `read` makes of a number that is being dialled. By then a refusal is the call's fault to report. */
export function orBadNumber<Result>(layer: Layer, read: () => Result): Result | Fault {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new Fault(layer, 'bad-number', error.message, { retry: 'never' });
  }
}
