import { onTestFinished } from 'vitest';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { Station } from '../../../src/main/station/station';
import { Viewer } from '../../../src/main/services/videotex/viewer';
import { viewText } from '../../../src/protocol/videotex/screen/text';

function ownStation(clock) {
  return new Station(new Mailbox(undefined), { clock });
}

/** A viewer with the questions that tests ask of it. */
export class TestViewer extends Viewer {
  constructor(clock, station = ownStation(clock)) {
    const warnings = [];
    super(station, { changed: () => {}, warn: (message) => warnings.push(message) });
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
