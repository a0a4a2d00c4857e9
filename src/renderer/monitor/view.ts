import { Store } from '../ui/store';

/** How the monitor is set, which outlasts a visit to another screen. */
interface MonitorView {
  readonly filter: string;
  /** Only the frames of this line, or with '' of all. */
  readonly line: string;
  readonly hideIdle: boolean;
  readonly paused: boolean;
  readonly selected?: { readonly source: number; readonly number: number } | undefined;
}

export const monitorView = new Store<MonitorView>({
  filter: '',
  line: '',
  hideIdle: true,
  paused: false,
});

export function changeView(changes: Partial<MonitorView>): void {
  monitorView.set({ ...monitorView.get(), ...changes });
}
