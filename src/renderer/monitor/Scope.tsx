import './scope.css';
import { type ReactNode, useState } from 'react';
import { SAMPLE_RATE } from '../../protocol/dsp/audio';
import type { SignalReading } from '../../protocol/modem/events';
import { useEvent } from '../bridge/events';
import { request } from '../bridge/request';
import { useLive } from '../call/live';

/** Both plots are so high, in the units of their drawing. */
const HEIGHT = 100;
/** The constellation shows so far from its middle. Its points have a mean power of 1. */
const REACH = 1.7;
/** In dBm0, for one band. */
const [FLOOR, CEILING] = [-80, -10];
const KILOHERTZ = SAMPLE_RATE / 2000;

/** What our own modem hears, while a call goes through one. */
export function Scope({ paused }: { readonly paused: boolean }): ReactNode {
  const line = useLive().calls.find(({ panel }) => panel.signal)?.line;
  return line === undefined ? null : <Plots key={line} line={line} paused={paused} />;
}

/** Readings are fetched only while they can be seen. */
function Plots({ line, paused }: { line: string; paused: boolean }): ReactNode {
  const [reading, setReading] = useState<SignalReading>();
  useEvent('live', () => {
    if (!paused && !document.hidden) void request('calls.signal', line).then(setReading);
  });
  return (
    <section className="scope" aria-label={`Signal on ${line}`}>
      <Spectrum levels={reading?.spectrum ?? []} line={line} />
      {reading?.constellation && (
        <Constellation points={reading.constellation} held={paused || !reading.carrier} />
      )}
    </section>
  );
}

function Spectrum({ levels, line }: { levels: readonly number[]; line: string }): ReactNode {
  const heightOf = (level: number): number =>
    HEIGHT * Math.min(1, Math.max(0, (CEILING - level) / (CEILING - FLOOR)));
  const trace = levels.map((level, at) => `${(KILOHERTZ * at) / levels.length} ${heightOf(level)}`);
  return (
    <figure className="scope-spectrum">
      <figcaption>
        <span className="truncate">Spectrum received on {line}</span>
        <span>
          −{-FLOOR} to −{-CEILING} dBm0
        </span>
      </figcaption>
      <svg
        role="img"
        aria-label="Spectrum"
        viewBox={`0 0 ${KILOHERTZ} ${HEIGHT}`}
        preserveAspectRatio="none"
      >
        <path className="scope-grid" d={`M1 0V${HEIGHT}M2 0V${HEIGHT}M3 0V${HEIGHT}`} />
        <polygon points={`0 ${HEIGHT} ${trace.join(' ')} ${KILOHERTZ} ${HEIGHT}`} />
      </svg>
      <div className="scope-scale" aria-hidden>
        <span>1 kHz</span>
        <span>2 kHz</span>
        <span>3 kHz</span>
      </div>
    </figure>
  );
}

/** `held`: these are the last points that came, since it is our turn or the monitor is paused. */
function Constellation({ points, held }: { points: readonly number[]; held: boolean }): ReactNode {
  let dots = '';
  for (let at = 0; at < points.length; at += 2) {
    const [x = 0, y = 0] = [points[at], points[at + 1]];
    // Places that no symbol has filled yet.
    if (x !== 0 || y !== 0) dots += `M${x} ${-y}h0`;
  }
  return (
    <figure className="scope-constellation">
      <figcaption>Constellation</figcaption>
      <svg
        role="img"
        aria-label="Constellation"
        viewBox={`${-REACH} ${-REACH} ${2 * REACH} ${2 * REACH}`}
      >
        <path className="scope-grid" d={`M0 ${-REACH}V${REACH}M${-REACH} 0H${REACH}`} />
        <path className={held ? 'scope-points held' : 'scope-points'} d={dots} />
      </svg>
      <div className="scope-scale">{held ? 'Last heard' : 'Live'}</div>
    </figure>
  );
}
