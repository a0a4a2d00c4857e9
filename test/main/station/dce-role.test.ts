import { expect, test } from 'vitest';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { toHex } from '../../../src/protocol/core/octets';
import { Network } from '../../support/network';
import { pagesOf } from '../../support/pages';
import { to } from '../../support/terminal';

const DTE = { url: 'tcp://cable:1', stack: 'pspdn' };
const DCE = { ...DTE, role: 'dce' };

function sent(from, receiver) {
  const network = new Network();
  const [caller, called] = [network.terminal(from), network.terminal(receiver).listen()];
  const frames = [];
  caller.onEvent = ({ traffic }) =>
    traffic?.direction === 'sent' && frames.push(toHex(traffic.octets));
  const { folder } = caller.send(pagesOf(2), to('1234'));
  return { folder, frames, called };
}

test('as the DCE we set the link up with address A, and say that the network is operational', () => {
  const { folder, frames } = sent(DCE, DTE);
  expect([folder, frames[0]]).toEqual(['sent', '03 3F']);
  expect(frames.find((frame) => frame.includes('FB'))).toMatch(/^03 .. 10 00 FB 07 00$/);
});

test('as the DCE we take the call of a DTE', () => {
  const { folder, frames } = sent(DTE, DCE);
  expect([folder, frames[0]]).toEqual(['sent', '01 3F']);
});

test('the role needs the profile that faces a network', () => {
  expect(() => checkLineSettings({ ...DCE, stack: 'lapx' })).toThrow(/pspdn/);
});
