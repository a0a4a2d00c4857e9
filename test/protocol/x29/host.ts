import { concat, latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { hex, octetsOf } from '../../support/octets';

/** An X.29 host on XOT, written out in octets so that it shares no code with the PAD. */
export class XotHost {
  /** Every packet that came, in hex, without its first two octets. */
  packets = [];
  /** The contents of the data packets that came: text in Latin-1, messages in hex. */
  texts = [];
  messages = [];
  acknowledges = true;
  /** What a call gets: a packet in hex, or nothing. */
  answer = '0F 00 06 42 07 07 43 02 02';
  confirmsClear = true;
  waiting = [];
  #buffer = new Uint8Array();
  #sent = 0;
  #granted = 0;
  #received = 0;

  constructor(write) {
    this.write = write;
  }

  send(text, format = 0x10) {
    const packet = concat([[format, 1], octetsOf(text)]);
    this.write(concat([[0, 0, packet.length >> 8, packet.length & 0xff], packet]));
  }

  say(text, more = false) {
    this.#queue(latin1Octets(text), more, 0x10);
  }

  message(text, more = false) {
    this.#queue(hex(text), more, 0x90);
  }

  reset(reason) {
    this.#sent = this.#granted = this.#received = 0;
    this.send(`1B ${reason}`);
  }

  acknowledge() {
    this.send([((this.#received % 8) << 5) | 0x01]);
  }

  receive(octets) {
    this.#buffer = concat([this.#buffer, octets]);
    while (this.#buffer.length >= 4 + this.#length) {
      const packet = this.#buffer.subarray(4, 4 + this.#length);
      this.#buffer = this.#buffer.subarray(4 + packet.length);
      this.#take(packet);
    }
  }

  get #length() {
    return (this.#buffer[2] << 8) | this.#buffer[3];
  }

  #take(packet) {
    const type = packet[2];
    this.packets.push(toHex(packet.subarray(2)));
    if (type === 0x0b && this.answer) this.send(this.answer);
    if (type === 0x13 && this.confirmsClear) this.send('17');
    if (type === 0x23) this.send('27');
    if (type === 0x1b) {
      this.#sent = this.#granted = this.#received = 0;
      this.send('1F');
    }
    if (type % 2 === 0 || (type & 0x1f) === 0x01)
      this.#granted += ((type >> 5) - this.#granted) & 7;
    if (type % 2 === 0) {
      if (packet[0] & 0x80) this.messages.push(toHex(packet.subarray(3)));
      else this.texts.push(latin1Text(packet.subarray(3)));
      if (this.acknowledges) {
        this.#received += 1;
        this.acknowledge();
      }
    }
    this.#flush();
  }

  #queue(data, more, format) {
    this.waiting.push({ data, more, format });
    this.#flush();
  }

  #flush() {
    while (this.waiting.length > 0 && this.#sent - this.#granted < 2) {
      const { data, more, format } = this.waiting.shift();
      const control = ((this.#received % 8) << 5) | (more ? 0x10 : 0) | ((this.#sent++ % 8) << 1);
      this.send(concat([[control], data]), format);
    }
  }
}
