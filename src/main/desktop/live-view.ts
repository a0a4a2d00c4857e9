import type { CallView } from '../calls/views';
import type { AnsweringView } from '../lines/context';
import type { PanelView } from './modem-panel';
import type { Named } from './names';

export interface LiveCall extends Named<CallView> {
  readonly panel: PanelView;
}

/** All that is going on now. */
export interface LiveView {
  readonly calls: readonly LiveCall[];
  readonly answering: readonly AnsweringView[];
}
