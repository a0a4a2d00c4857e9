/** A gateway, its subscribers and a pretended mail server, on the virtual clock. */
import { setImmediate } from 'node:timers/promises';
import { checkLineSettings } from '../../src/main/lines/settings';
import { askStore } from '../../src/main/services/gateway/ask-store';
import { Gateway } from '../../src/main/services/gateway/gateway';
import { addAccessUnit } from '../../src/main/services/gateway/mail/access-unit';
import { DAY } from '../../src/main/services/gateway/periods';
import { encloser } from '../../src/main/services/gateway/via';
import { textOfPages } from '../../src/main/services/mail/compose';
import { Fault } from '../../src/protocol/core/fault';
import { prepareDraft } from '../../src/protocol/t61/prepare';
import { draftFromText } from '../../src/protocol/t61/text';
import { Network } from './network';
import { openMailbox } from './spare-databases';

const GATE = '2627-1000=GATE';
export const PASSWORD = 'open-sesame';
export const coded = (text) => prepareDraft(draftFromText(text)).pages;

/**
 * `alpha` (891234) is called back, and `beta` (555000) has a mailbox. Mail that the server took is in
 * `mails`. `reply(address)` is its answer to a recipient, and while `down` it gives none.
 */
export class GatewayWorld extends Network {
  mails = [];
  log = [];
  reply = () => '250 OK';
  down = false;
  /** How long after taking a mail the server says so. */
  answerTime = 50;
  /** Added to the gateway's calendar, so that days need not be simulated. */
  skew = 0;

  static async start({ conditions, home, ...settings } = {}) {
    const world = new GatewayWorld(new Proxy({}, { get: () => conditions }));
    const station = (url, identifier) => {
      const terminal = world.terminal({ url });
      terminal.mailbox.settings.change({ identifier });
      return terminal;
    };
    world.gate = station('xot://gate:1998', GATE);
    const { now } = world.gate.mailbox;
    world.gate.mailbox.close();
    world.gate.mailbox = openMailbox(home, () => now() + world.skew);
    world.gate.mailbox.settings.change({ identifier: GATE });
    world.alpha = station('xot://alpha:1998', '2627-891234=ALPHA').listen();
    world.beta = station('xot://beta:1998', '2627-555000=BETA');
    world.settings = {
      subscribers: [
        { number: '891234', line: { settings: checkLineSettings({ url: 'xot://alpha:1998' }) } },
        { number: '555000', line: undefined },
      ],
      hourlyLimit: 60,
      holdingPeriod: 30 * DAY,
      log: (sentence) => world.log.push(sentence),
      ...settings,
    };
    await world.restart();
    return world;
  }

  /** Kills the gateway, and starts it again on the same mailbox. */
  async restart() {
    const { gate } = this;
    gate.crash();
    this.serverBusy = false;
    this.gateway = new Gateway(gate.station, this.settings);
    const send = (envelope, message) => this.serve(gate.life, envelope, message);
    const post = { address: 'teletex@gateway.example', send };
    await addAccessUnit(this.gateway, new Map([['555000', PASSWORD]]), post);
    await this.gateway.start();
    gate.listen();
  }

  get post() {
    return this.gateway.halves.get('mail').post;
  }

  serve(life, envelope, message) {
    const replies = envelope.to.map((address) => {
      const words = this.reply(address);
      return { address, code: parseInt(words), words, toRecipient: true };
    });
    const { down } = this;
    const to = replies.filter(({ code }) => code === 250).map(({ address }) => address);
    if (!down && to.length > 0) this.mails.push({ ...envelope, to, text: String(message) });
    this.serverBusy = true;
    return new Promise((resolve, reject) =>
      life.after(this.answerTime, () => {
        this.serverBusy = false;
        if (down) reject(new Fault('line', 'refused', 'The server is down.'));
        else resolve(replies);
      }),
    );
  }

  /** Runs until `done`, or for the whole time. The clock stands while a mail is being composed. */
  async run(milliseconds = 30_000, done = () => false) {
    const composing = () => {
      const { sending } = this.post.spool;
      return sending && sending !== this.attempted && !this.serverBusy;
    };
    let over = false;
    const cancel = this.clock.after(milliseconds, () => (over = true));
    while (!over && !done()) {
      this.clock.runUntil(() => over || done() || composing(), milliseconds);
      const { sending } = this.post.spool;
      void sending?.then(() => (this.attempted = sending));
      while (composing()) await setImmediate();
    }
    cancel();
  }

  /** Moves the gateway's calendar on, and lets it notice. */
  async skip(milliseconds) {
    this.skew += milliseconds;
    await this.run(90_000);
  }

  /** What `send --via` queues. */
  request(text, addressee, options = {}) {
    const { line } = this.gate;
    const enclose = encloser([addressee], options, () => {});
    return { documents: [coded(text)], recipients: [{ number: '1000' }], line, enclose };
  }

  /** One call with the control document as it is typed here, and the text if there is one. */
  async submit(control, text = 'Hello', terminal = this.alpha) {
    const enclose = (pages) => [{ addressee: 'typed', control: coded(control), pages }];
    const request = text
      ? { ...this.request(text, 'mailbox:1'), enclose }
      : { ...this.request(control, 'mailbox:1'), enclose: undefined, type: 'control' };
    const [id] = terminal.station.send(request, () => {});
    await this.run(4000);
    return terminal.mailbox.documents.get(id);
  }

  /** As if by SMTP. It rejects as the listener would refuse. */
  async receive(mail, to = 'teletex+891234@gateway.example', from = 'ada@example.org') {
    const user = this.post.arrivals.smtpUser();
    user.check(to, from);
    await user.take({ from, to: [to] }, Buffer.from(mail.replaceAll('\n', '\r\n')));
  }

  /** Starts a call for all that the mailbox holds, unless `beta` is in one. */
  fetch() {
    if (this.beta.station.calls().length === 0) this.callStore('fetch', [], {}, () => {});
  }

  callStore(operation, ids, { password = PASSWORD, keep = false, terminal = this.beta }, done) {
    const destination = { number: '1000', dial: '1000', line: this.gate.line };
    const request = { operation, password, messages: ids.map((id) => ({ id, keep })) };
    askStore(terminal.station.context, destination, request, done);
  }

  async ask(operation, ids = [], options = {}) {
    let result;
    this.callStore(operation, ids, options, (given) => (result = given));
    await this.run(3_600_000, () => result);
    await this.run(2000);
    return result;
  }

  /** The text of each document in a terminal's inbox. */
  inbox(terminal = this.alpha) {
    return terminal.received().map(textOfPages);
  }

  /** The number of each control document there. */
  kinds(terminal = this.alpha) {
    return this.inbox(terminal).flatMap((text) => /^(\d\.\d+):/.exec(text)?.[1] ?? []);
  }
}
