/** The practice line as sound: our own modems, on a simulated telephone network. */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import type { DiallingUser, LineAccess } from '../../../protocol/core/line';
import type { Samples } from '../../../protocol/dsp/audio';
import type { Modulation, SoftModemSettings } from '../../../protocol/dsp/modulations';
import { USUAL_LEVEL } from '../../../protocol/dsp/signal';
import type { Emit } from '../../../protocol/modem/events';
import { carrierLost } from '../../../protocol/modem/faults';
import { SimulatedTelephones } from '../../../protocol/simulation/telephones';
import type { LineSettings } from '../../mailbox/records';
import type { SimulatedModems } from './modems';

/** A good call through a digital exchange. */
const CHANNEL = { loss: 6, sections: 1, delay: 20, law: 'a-law' } as const;
/** In milliseconds before dialling, so that the exchange has cleared the last call. */
const ON_HOOK = 300;

// Signal-to-noise ratios, in dB.
const QUIET_LINE = 40;
/** The slow modems bear noise in which no dial tone can be heard, so the worst waits for them. */
const WORST_WHILE_DIALLING = 12;
/**
 * In white noise a modem's bit error rate is close to exp(-ratio / k) / 2. These are each k in dB,
 * fitted to what our modems read of random octets on this channel, at error rates near 0.0001.
 */
const NEEDS: Readonly<Record<Modulation, number>> = {
  v26bis: -2.8,
  'v26bis-1200': -5.5,
  v26a: -2.8,
  v23: -1,
  v21: -7.5,
  v22: -6.1,
  v22bis: 1,
};

/** The ratio at which the modem inverts about this share of the bits. */
function signalToNoiseFor(modulation: Modulation, bitErrorRate: number): number {
  if (bitErrorRate === 0) return QUIET_LINE;
  return NEEDS[modulation] + 10 * Math.log10(Math.log(0.5 / bitErrorRate));
}

/** What the user may change at any moment. */
interface Choices {
  /** Is asked as each call is dialled, and holds for both ends of it. */
  modem(): SoftModemSettings;
  bitErrorRate(): number;
}

export class SoftwareModems implements SimulatedModems {
  private readonly telephones: SimulatedTelephones;
  /** Both modems read this as a call begins. */
  private readonly modem: SoftModemSettings;
  private connected = false;

  constructor(
    private readonly clock: Clock,
    private readonly choices: Choices,
    overheard: (samples: Samples) => void,
  ) {
    const noise = (): number => this.noise;
    this.modem = { ...choices.modem() };
    this.telephones = new SimulatedTelephones(clock, {
      ...CHANNEL,
      get noise() {
        return noise();
      },
    });
    this.telephones.overheard = overheard;
  }

  access(end: 'a' | 'b', _settings: LineSettings, emit: Emit): LineAccess {
    const access = this.telephones.access(end, this.modem, emit);
    return {
      answer: (user) => access.answer(user),
      close: (done) => access.close(done),
      dial: (number, user) => {
        emit({ kind: 'step', step: 'dialling', text: 'Dialling' });
        let cancel = this.clock.after(ON_HOOK, () => (cancel = this.dial(access, number, user)));
        return () => cancel();
      },
    };
  }

  cut(): void {
    this.telephones.cut(carrierLost());
  }

  private dial(access: LineAccess, number: string, user: DiallingUser): Cancel {
    if (!this.telephones.busy) {
      Object.assign(this.modem, this.choices.modem());
      this.connected = false;
    }
    return access.dial(number, {
      connected: (line) => {
        this.connected = true;
        user.connected(line);
      },
      failed: (fault) => user.failed(fault),
    });
  }

  /** In dBm0. */
  private get noise(): number {
    const { modulation, level = USUAL_LEVEL } = this.modem;
    const ratio = signalToNoiseFor(modulation, this.choices.bitErrorRate());
    return level - CHANNEL.loss - (this.connected ? ratio : Math.max(ratio, WORST_WHILE_DIALLING));
  }
}
