/** Where the other end of a call was, as far as anything but its own identifier tells. */
export interface Addresses {
  /** From the Call Request. A network vouches for it; between terminals the caller merely states it. */
  readonly calling?: string | undefined;
  /** The telephone number that the modem reported. */
  readonly callerId?: string | undefined;
  /** The IP address that the connection came from. Any number of terminals may share it. */
  readonly host?: string | undefined;
  /** The number that we called, on a line where a number chooses the terminal. */
  readonly dialled?: string | undefined;
  /** The line on which we called. */
  readonly route?: string | undefined;
}
