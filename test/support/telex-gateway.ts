/** T.390's conversion facility between a subscriber and teleprinters, on the virtual clock. */
import assert from 'node:assert/strict';
import { checkLineSettings } from '../../src/main/lines/settings';
import { textOf } from '../../src/main/mailbox/pages';
import { Gateway } from '../../src/main/services/gateway/gateway';
import { ConversionFacility } from '../../src/main/services/gateway/telex/conversion-facility';
import { SimulatedTeleprinter } from '../../src/protocol/simulation/teleprinter';
import { coded } from './gateway';
import { Network } from './network';
import { scripted } from './telex';

const line = (url) => ({ settings: checkLineSettings({ url }) });
const TELEX = { calling: line('itelex://mill'), listening: line('itelex://gate') };

/** The gateway, its subscriber `alpha`, and a teleprinter that says `refusal` if that is set. */
export class TelexWorld extends Network {
  machines = [];
  refusal;

  constructor({ numbers = ['891234'], hourlyLimit = 60, redialLimit = 1, conditions } = {}) {
    super(new Proxy({}, { get: () => conditions }));
    this.gate = this.terminal({ url: 'xot://gate:1998' });
    this.alpha = this.terminal({ url: 'xot://alpha:1998' }).listen();
    this.gate.mailbox.settings.change({ identifier: '2627-1000=GATE', redialLimit });
    this.alpha.mailbox.settings.change({ identifier: '2627-891234=ALPHA' });
    const subscribers = numbers.map((number) => ({ number, line: this.alpha.line }));
    this.settings = { subscribers, hourlyLimit, holdingPeriod: 1e9, log: () => undefined };
    this.access(TELEX.calling.settings).answer({
      ready: () => undefined,
      connected: (end) => {
        if (this.refusal === undefined) {
          this.machines.push(
            new SimulatedTeleprinter(end, { answerback: '55501 MILL D' }, this.clock),
          );
        } else {
          scripted(this.clock, end).write(
            Uint8Array.of(4, this.refusal.length, ...Buffer.from(this.refusal)),
          );
        }
      },
    });
    this.restart();
  }

  /** Kills the gateway, and starts it again on the same mailbox. */
  restart() {
    const { gate } = this;
    gate.crash();
    const gateway = (this.gateway = new Gateway(gate.station, this.settings));
    gateway.addHalf(new ConversionFacility(gateway, TELEX));
    void gateway.start();
    gate.listen();
    this.settle();
  }

  submit(control, text = 'Grüße!') {
    const enclose = (pages) => [{ addressee: 'typed', control: coded(control), pages }];
    this.alpha.begin(coded(text), {
      recipients: [{ number: '1000' }],
      line: this.gate.line,
      enclose,
    });
  }

  dialIn(connected) {
    this.access(TELEX.listening.settings).dial('', { connected, failed: () => {} });
    this.settle();
  }

  /** A teleprinter calls the gateway, and asks for the extension with this octet. */
  call(extension) {
    let far;
    this.dialIn((end) => (far = scripted(this.clock, end)));
    far.say(Uint8Array.of(1, 1, extension));
    return far;
  }

  /** What the subscriber holds ten minutes on. The gateway must by then hold no telex. */
  get outcome() {
    this.settle(600_000);
    const arrived = this.gate.list().filter(({ peer }) => peer !== '2627-891234=ALPHA');
    const left = [...arrived, ...this.gate.list('outbox'), ...this.gate.list('sent')];
    assert.deepEqual(left, [], 'no telex stays in the gateway');
    return this.alpha.received().map((pages) => pages.map(textOf).join(''));
  }
}
