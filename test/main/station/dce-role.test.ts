import { expect, test } from 'vitest';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { toHex } from '../../../src/protocol/core/octets';
import { decodePacket } from '../../../src/protocol/x25/wire/packet-codec';
import { Network } from '../../support/network';
import { hex } from '../../support/octets';
import { pagesOf } from '../../support/pages';
import { to } from '../../support/terminal';

const DTE = { url: 'tcp://cable:1', stack: 'pspdn' };
const DCE = { ...DTE, role: 'dce' };

function sent(from, receiver) {
  const network = new Network();
  const caller = network.terminal(from);
  network.terminal(receiver).listen();
  const [frames, answers] = [[], []];
  caller.onEvent = ({ traffic }) =>
    traffic?.kind === 'unit' &&
    (traffic.direction === 'sent' ? frames : answers).push(toHex(traffic.octets));
  const { folder } = caller.send(pagesOf(2), to('1234'));
  return { folder, frames, answers };
}

test('as the DCE we set the link up with address A, and say that the network is operational', () => {
  const { folder, frames } = sent(DCE, DTE);
  expect([folder, frames[0]]).toEqual(['sent', '03 3F']);
  expect(frames.find((frame) => frame.includes('FB'))).toMatch(/^03 .. 10 00 FB 07 00$/);
});

test('as the DCE we name the caller, and send nothing that only a DTE may', () => {
  const asked = { networkUser: 'SECRET', chargingInformation: true, transitDelay: 5000 };
  const packet = (frames, type) =>
    frames
      .map((frame) => decodePacket(hex(frame).subarray(2)).body)
      .find((body) => body.type === type);
  const { calling, facilities } = packet(sent({ ...DCE, ...asked }, DTE).frames, 'call-request');
  expect([calling, Object.keys(facilities)]).toEqual([
    expect.stringMatching(/^\d{5,}$/),
    ['packetSize', 'window', 'endToEndDelay'],
  ]);
  const answer = packet(sent(DTE, { ...DCE, ...asked }).answers, 'call-accepted');
  expect(Object.keys(answer.facilities)).toEqual(['packetSize', 'window']);
});

test('as the DCE we take the call of a DTE', () => {
  const { folder, frames } = sent(DTE, DCE);
  expect([folder, frames[0]]).toEqual(['sent', '01 3F']);
});

test('the role needs the profile that faces a network', () => {
  expect(() => checkLineSettings({ ...DCE, stack: 'lapx' })).toThrow(/pspdn/);
});
