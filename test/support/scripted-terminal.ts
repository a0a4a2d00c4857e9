/**
 * A terminal whose session layer is a script, on our own layers up to T.70. A script is a generator
 * that is given `send(pdu)`. It gets the next PDU by `yield`, and waits by `yield milliseconds`. When
 * it returns the call is cleared; with `return 'cut'` the line is dropped instead.
 */
import assert from 'node:assert/strict';
import { checkLineSettings } from '../../src/main/lines/settings';
import { Stack } from '../../src/protocol/stack/stack';
import { decodePdu } from '../../src/protocol/t62/wire/decode';
import { encodePdu } from '../../src/protocol/t62/wire/encode';

const UNWATCHED = { reached: () => {}, notice: () => {} };

/** Calls whoever answers on `line`. The result's `over` turns true when the line is free again. */
export function callWithScript(network, line, script) {
  const settings = checkLineSettings(line);
  const call = { over: false };
  const ended = () => (call.over = true);
  network.access(settings).dial('', {
    connected: (connected) => converse(network.clock, connected, settings, 'caller', script, ended),
    failed: ended,
  });
  return call;
}

/** Answers every call on `line` with the script. */
export function answerWithScript(network, line, script) {
  const settings = checkLineSettings(line);
  network.access(settings).answer({
    ready: () => {},
    connected: (connected) => converse(network.clock, connected, settings, 'called', script),
  });
  network.settle(1);
}

function converse(clock, line, settings, role, script, ended = () => {}) {
  const use = (transport) => runScript(clock, transport, script, line, () => stack.close());
  const stack = new Stack(line, settings, { role }, clock, {
    ready: (placeCall) => role === 'caller' && use(placeCall('1', UNWATCHED)),
    incoming: (offer) => use(offer.accept(UNWATCHED)),
    traffic: () => {},
    lineClosed: () => {},
    closed: ended,
  });
}

function runScript(clock, transport, script, line, closed) {
  const [outgoing, incoming] = [[], []];
  const steps = script((pdu) => (outgoing.push(encodePdu(pdu)), transport.wake()));
  let listening = false;
  let cancelWait;
  const resume = (pdu) => {
    const { done, value } = steps.next(pdu);
    listening = !done && value === undefined;
    if (listening) hear();
    else if (!done) cancelWait = clock.after(value, resume);
    else if (value === 'cut') line.close();
    else transport.close();
  };
  const hear = () => listening && incoming.length > 0 && resume(incoming.shift());
  transport.attach({
    opened: () => resume(),
    next: () => outgoing.shift(),
    received: (octets) => (incoming.push(decodePdu(octets)), hear()),
    blockSent: () => {},
    blockReceived: () => {},
    closed: () => (cancelWait?.(), closed()),
  });
}

const opening = (kind, reference) => ({ kind, reference, service: 1, capabilities: [] });

/** CSS. Returns the session's reference. */
export function* startSession(send, calling, dateTime = '88-11-14-09:30', additional = undefined) {
  send(opening('session-start', { calling, dateTime, additional }));
  const { reference } = yield;
  return { called: reference?.called ?? '', calling, dateTime, additional };
}

/** RSSP. Returns the session's reference. */
export function* acceptSession(send, called) {
  const { calling, ...rest } = (yield).reference ?? {};
  send(opening('session-accept', { ...rest, called }));
  return { ...rest, called, calling };
}

/** CSE, which may keep the transport connection for another session. */
export function* endSession(send, keep = false) {
  send({ kind: 'session-end', termination: keep ? 0 : 1 });
  yield;
}

export const command = (command) => ({ kind: 'command', command });
export const response = (response) => ({ kind: 'response', wantsControl: false, response });

/**
 * CDS, or CDC if it `continues` `{ session, number, after }`; then the pages, one at a time, the last
 * with CDE if `whole`. Returns whether the sink took them all.
 */
export function* sendPages(send, number, pages, { continues, whole = true } = {}) {
  const after = continues?.after ?? 0;
  const continuation = continues && {
    session: continues.session,
    number: String(continues.number),
    checkpoint: String(after),
  };
  const kind = continues ? 'document-continue' : 'document-start';
  send(command({ kind, number: String(number), type: 'normal', needs: [], continuation }));
  for (const [at, text] of pages.entries()) {
    if (text.length > 0) send(command({ kind: 'text', text }));
    const kind = whole && at === pages.length - 1 ? 'document-end' : 'page-boundary';
    send(command({ kind, checkpoint: String(after + at + 1) }));
    const answer = (yield).response?.kind;
    // Else a script whose commands were malformed would try nothing, and pass.
    assert.notEqual(answer, 'general-reject', "a script's commands are understood");
    if (!answer?.endsWith('-accept')) return false;
  }
  return true;
}

/** CDR (`resynchronize`) or CDD (`discard`). */
export function* breakOff(send, kind) {
  send(command({ kind }));
  yield;
}

/** What a willing sink answers to a command, if anything. */
export function acceptance({ kind, checkpoint }) {
  const answer = {
    'page-boundary': { kind: 'page-accept', checkpoint, jeopardized: false },
    'document-end': { kind: 'document-accept', checkpoint },
    resynchronize: { kind: 'resynchronize-accept' },
    discard: { kind: 'discard-accept' },
  }[kind];
  return answer && response(answer);
}
