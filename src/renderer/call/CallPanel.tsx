import {
  ArrowDownLeft,
  ArrowUpRight,
  Check,
  PhoneIncoming,
  PhoneOff,
  PhoneOutgoing,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { LiveCall } from '../../main/desktop/live-view';
import type { Lamp } from '../../main/desktop/modem-panel';
import { request } from '../bridge/request';
import { PaperRoll } from '../telex/PaperRoll';
import { Button } from '../ui/Button';
import { Badge } from '../ui/layout';
import { useNow } from '../ui/time';
import { counted, dotted, duration } from '../ui/words';
import { PracticeControls } from './PracticeControls';
import { Signal } from './Signal';
import { Volume } from './Volume';

const LAMPS: readonly { lamp: Lamp; meaning: string }[] = [
  { lamp: 'TR', meaning: 'Terminal ready' },
  { lamp: 'OH', meaning: 'Off hook' },
  { lamp: 'CD', meaning: 'Carrier detected' },
  { lamp: 'SD', meaning: 'Sending data' },
  { lamp: 'RD', meaning: 'Receiving data' },
];

export function CallPanel({ call }: { readonly call: LiveCall }): ReactNode {
  const now = useNow();
  const { direction, name, line, bitsPerSecond, retransmissions, sent, receiving, turn, paper } =
    call;
  const signal = paper ? undefined : call.panel.signal;
  const Icon = direction === 'outgoing' ? PhoneOutgoing : PhoneIncoming;
  const title = `Call ${direction === 'outgoing' ? 'to' : 'from'} ${name || 'a terminal'}`;
  const hasFrames = !paper && call.service.steps.some(({ step }) => step === 'link');
  const figures = dotted(
    `on ${line}`,
    bitsPerSecond && `${bitsPerSecond} bit/s`,
    duration((now - call.time) / 1000),
  );

  return (
    <section className="call" aria-label="Call in progress">
      <div className="row">
        <Icon aria-hidden className="call-icon" />
        <h2 className="truncate" aria-live="polite">
          {title}
        </h2>
        {call.simulated && <Badge>Simulated</Badge>}
        <span className="note truncate">{figures}</span>
        <div className="row push">
          {hasFrames && <Lamps call={call} />}
          <Button
            variant="danger"
            icon={PhoneOff}
            onPress={() => void request('calls.hangUp', call.id)}
          >
            Hang up
          </Button>
        </div>
      </div>
      <div className="row">
        <Steps call={call} />
        {hasFrames && (
          <span className="note truncate push">{counted(retransmissions, 'retransmission')}</span>
        )}
        {turn && (
          <span className={`call-turn row ${turn}`}>
            {turn === 'ours' ? <ArrowUpRight aria-hidden /> : <ArrowDownLeft aria-hidden />}
            {turn === 'ours' ? 'Our turn' : 'Their turn'}
          </span>
        )}
      </div>
      {signal && (
        <div className="row call-signal">
          <Signal {...signal} />
          {call.simulated && <Volume />}
        </div>
      )}
      {paper && <PaperRoll paper={paper} />}
      <div className="row call-foot">
        <div className="call-activity">
          <p className="truncate">{activityOf(call, now)}</p>
          {sent && <progress aria-label="Sent" value={sent.share} />}
          {!sent && receiving && <progress aria-label="Receiving" />}
        </div>
        {call.adjustable && !paper && <PracticeControls />}
      </div>
    </section>
  );
}

function activityOf(
  { service, step, panel, sending, sent, receiving, pagesReceived, paper }: LiveCall,
  now: number,
): string {
  if (step === 'dialling' && panel.activity !== '') return panel.activity;
  if (sending) {
    const { pagesAcknowledged, pages, octets, expectedEnd = now } = sending;
    const gone = `${(sent?.octets ?? 0).toLocaleString()} of ${counted(octets?.total ?? 0, 'octet')}`;
    const doing = paper ? 'Printing' : `Sending ${gone}`;
    if (expectedEnd > now) return `${doing}, about ${roughly((expectedEnd - now) / 1000)} left`;
    return !paper && sent?.share === 1
      ? `Sent: ${pagesAcknowledged} of ${counted(pages, 'page')} acknowledged`
      : doing;
  }
  if (receiving && !paper) {
    return `Receiving page ${receiving.page}: ${counted(receiving.octets, 'octet')} so far`;
  }
  if (step === 'documents' && pagesReceived > 0 && !paper)
    return `${counted(pagesReceived, 'page')} received`;
  return service.steps.find((entry) => entry.step === step)?.meaning ?? '';
}

/** Seconds are worth telling only towards the end. */
function roughly(seconds: number): string {
  return seconds < 120 || seconds >= 3600
    ? duration(Math.max(1, seconds))
    : `${Math.round(seconds / 60)} min`;
}

function Steps({ call }: { readonly call: LiveCall }): ReactNode {
  const { steps } = call.service;
  const current = steps.findIndex(({ step }) => step === call.step);
  return (
    <ol className="call-steps" aria-label="Steps of the call">
      {steps.map(({ label, meaning }, index) => (
        <li
          key={label}
          className={index < current ? 'done' : undefined}
          aria-current={index === current ? 'step' : undefined}
          title={meaning}
        >
          <span className="call-step-mark">{index < current && <Check aria-hidden />}</span>
          {label}
        </li>
      ))}
    </ol>
  );
}

function Lamps({ call }: { readonly call: LiveCall }): ReactNode {
  return (
    <div className="call-lamps" role="group" aria-label="Modem lamps">
      {LAMPS.map(({ lamp, meaning }) => (
        <span
          key={lamp}
          className={call.panel.lamps[lamp] ? 'lit' : undefined}
          role="img"
          aria-label={`${meaning}: ${call.panel.lamps[lamp] ? 'on' : 'off'}`}
          title={meaning}
        >
          {lamp}
        </span>
      ))}
    </div>
  );
}
