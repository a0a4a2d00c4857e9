import type { CallView } from '../calls/views';
import type { AnsweringView } from '../lines/context';
import type { PastCall } from './journal-view';
import type { PanelView } from './modem-panel';
import type { Named } from './names';

export interface LiveCall extends Named<CallView> {
  readonly panel: PanelView;
  /** It is on the practice line, whose rate and noise the user may change. */
  readonly adjustable: boolean;
  /** How much of the document that is being sent has gone by now. */
  readonly sent: { readonly share: number; readonly octets?: number } | undefined;
}

/** All that is going on now. */
export interface LiveView {
  readonly calls: readonly LiveCall[];
  /** The last call, for a while after its end. */
  readonly ended?: PastCall | undefined;
  readonly answering: readonly AnsweringView[];
}
