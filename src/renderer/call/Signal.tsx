import type { ReactNode } from 'react';
import type { SignalFigures } from '../../main/desktop/modem-panel';
import { levelShare } from '../../protocol/sound/level-meter';

/** In dB: the bar is full here, where every modem of ours has long been free of errors. */
const CLEAN = 30;

const figure = (value: number): string => String(Math.round(value)).replace('-', '−');

/** What a software modem hears of the other end. */
export function Signal({ level, signalToNoise }: SignalFigures): ReactNode {
  return (
    <div className="signal" role="group" aria-label="Signal">
      <Gauge
        name="Level"
        share={levelShare({ level, clipped: false })}
        reading={`${figure(level)} dBm0`}
      />
      <Gauge
        name="Signal to noise"
        share={(signalToNoise ?? 0) / CLEAN}
        reading={signalToNoise === undefined ? 'no carrier' : `${figure(signalToNoise)} dB`}
      />
    </div>
  );
}

interface GaugeProps {
  readonly name: string;
  readonly share: number;
  readonly reading: string;
}

function Gauge({ name, share, reading }: GaugeProps): ReactNode {
  return (
    <div className="signal-gauge">
      <span className="muted">{name}</span> <progress aria-hidden value={share} />
      <span>{reading}</span>
    </div>
  );
}
