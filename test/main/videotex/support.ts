import { onTestFinished } from 'vitest';
import { Viewer } from '../../../src/main/services/videotex/viewer';
import { viewText } from '../../../src/protocol/videotex/screen/text';

/** A viewer with the questions that tests ask of it. */
export class TestViewer extends Viewer {
  constructor(clock, station) {
    const warnings = [];
    super({ clock, station }, { changed: () => {}, warn: (message) => warnings.push(message) });
    this.warnings = warnings;
    onTestFinished(() => this.close());
  }

  dial(profile, route, more = {}) {
    this.call({ name: 'Test', profile, route, parity: false, ...more });
    return this;
  }

  get text() {
    return viewText(this.visit.view);
  }

  get status() {
    return this.visit.state.call;
  }

  press(key) {
    this.visit.use((terminal) => terminal.press(key));
  }

  type(text) {
    this.visit.use((terminal) => terminal.type(text));
  }
}
