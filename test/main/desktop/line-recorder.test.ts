import { describe, expect, it } from 'vitest';
import { LineRecorder } from '../../../src/main/desktop/line-recorder';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { summaryLine } from '../../../src/protocol/monitor/report';
import { dissect, observe, readCapture } from '../../protocol/monitor/traffic';

const [SABM] = observe(['> 01 3F']);

function recording() {
  let now = 1000;
  const recorder = new LineRecorder(() => now);
  const source = recorder.newSource();
  const failure = { line: 'Modem', direction: 'outgoing', number: '555', succeeded: false };
  const steps = {
    '>': (text) => recorder.access('Modem', { kind: 'dialogue', direction: 'sent', text }),
    '<': (text) => recorder.access('Modem', { kind: 'dialogue', direction: 'received', text }),
    step: (step) => recorder.access('Modem', { kind: 'step', step, text: '' }),
    notice: (text) => recorder.access('Modem', { kind: 'notice', text }),
    frame: (connection) => source('Modem', { ...SABM, connection: Number(connection), time: now }),
    failed: (outcome) => recorder.callEnded({ ...failure, outcome, time: now - 300, seconds: 0.3 }),
  };
  const play = (...script) => {
    for (const [word, ...rest] of script.map((step) => step.split(' '))) {
      now += 100;
      steps[word](rest.join(' '));
    }
  };
  const shown = () =>
    recorder.log.after(0).map(({ connection, layers }) => `#${connection} ${layers[0].summary}`);
  return { recorder, play, shown, now: () => now };
}

const BUSY = ['step dialling', '> ATD555', '< BUSY', 'failed The number is “busy”.'];

describe('the recorder of the line monitor', () => {
  it('gives each call one number, from its dialling to its hanging up', () => {
    const { play, shown } = recording();
    play('step opening', '> ATZ', '< OK', ...BUSY);
    play('step dialling', '> ATD555', '< CONNECT', 'frame 7', '> ATH');
    play('< RING', '< RING', '> ATA', '< NO CARRIER', 'notice No modem was calling.');
    expect(shown()).toEqual([
      ...['#1 ATZ', '#1 OK', '#1 ATD555', '#1 BUSY', '#1 To 555: The number is “busy”.'],
      ...['#2 ATD555', '#2 CONNECT', '#2 SABM P', '#2 ATH'],
      ...['#3 RING', '#3 RING', '#3 ATA', '#3 NO CARRIER', '#3 No modem was calling.'],
    ]);
  });

  it('keeps apart the connections of a terminal and an exchange that have the same number', () => {
    const { recorder, play, shown } = recording();
    play('frame 1');
    recorder.newSource()('office', SABM);
    play('frame 1');
    expect(shown()).toEqual(['#1 SABM P', '#2 SABM P', '#1 SABM P']);
  });

  it('finds the call of a journal entry, among others on the line at the same time', () => {
    const { recorder, play, now } = recording();
    play('frame 1', 'frame 1', 'frame 1', 'frame 1');
    const call = { line: 'Modem', time: now() + 90, seconds: 1 };
    play('frame 1', 'frame 2', 'frame 1', 'frame 2');
    expect(recorder.log.callOn(call)).toEqual({ connection: 2, number: 6 });
    expect(recorder.log.callOn({ ...call, line: 'Other' })).toBeUndefined();
    expect(recorder.log.callOn({ ...call, time: 0, seconds: 0.5 })).toBeUndefined();
  });

  it('numbers SIP by its Call-ID, and gives the frames to the call that was invited', () => {
    const { recorder, play, shown } = recording();
    const sip = (start, id, method) => {
      const text = `${start}\r\nVia: v\r\nFrom: f\r\nTo: t\r\nCall-ID: ${id}\r\nCSeq: 1 ${method}\r\n\r\n`;
      recorder.access('Modem', { kind: 'sip', direction: 'sent', message: latin1Octets(text) });
    };
    sip('INVITE sip:5@h SIP/2.0', 'a', 'INVITE');
    sip('REGISTER sip:h SIP/2.0', 'b', 'REGISTER');
    recorder.access('Modem', { kind: 'sip', direction: 'sent', message: latin1Octets('\r\n\r\n') });
    sip('SIP/2.0 200 OK', 'a', 'INVITE');
    play('frame 1');
    expect(shown()).toEqual([
      '#1 INVITE sip:5@h',
      '#2 REGISTER sip:h',
      '#1 200 OK (INVITE)',
      '#1 SABM P',
    ]);
  });

  it('saves the dialogue in a capture, with no PIN in it', () => {
    const { recorder, play } = recording();
    play('> AT+CPIN="4711"', ...BUSY, 'step dialling', '< CONNECT', 'frame 1');
    const capture = recorder.log.toCapture();
    expect(latin1Text(capture)).not.toContain('4711');
    const frames = dissect(readCapture(capture));
    expect(frames.map((frame) => `#${frame.observation.connection} ${summaryLine(frame)}`)).toEqual(
      [
        ...[
          '#1 AT AT+CPIN=***',
          '#1 AT ATD555',
          '#1 AT BUSY',
          '#1 Call To 555: The number is “busy”.',
        ],
        ...['#2 AT CONNECT', '#2 LAPB SABM P'],
      ],
    );
  });
});
