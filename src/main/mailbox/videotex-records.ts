/** What the mailbox holds of the user's own Videotex services. */
import type { TerminalSettings } from '../../protocol/videotex/decode/decoder';
import type { VideotexProfileName } from '../../protocol/videotex/profiles/profiles';

/** How a service is reached. A `line` is the name of a saved line, or a line's address. */
export type Route =
  | { readonly kind: 'tcp'; readonly url: string; readonly telnet: boolean }
  | {
      readonly kind: 'websocket';
      readonly url: string;
      readonly subprotocol?: string | undefined;
      readonly pingSeconds?: number | undefined;
    }
  | {
      readonly kind: 'modem';
      readonly line: string;
      readonly number: string;
      readonly v23: boolean;
    }
  | {
      readonly kind: 'x25';
      readonly line: string;
      readonly number: string;
      /** What a modem on the line dials to reach the network. */
      readonly dial?: string | undefined;
    }
  | { readonly kind: 'practice' };

/** An entry of the Videotex directory, as plain JSON. */
export interface VideotexService extends TerminalSettings {
  readonly name: string;
  readonly profile: VideotexProfileName;
  readonly route: Route;
  /** Seven bits with even parity. */
  readonly parity: boolean;
}
