import type { Role } from '../../core/services';
import { SIGNAL_CHANNELS } from '../channels';
import { MODULATIONS, type SoftModemSettings } from '../modulations';
import { USUAL_LEVEL } from '../signal';
import { FSK_MANNERS, FskPump } from './fsk-pump';
import { HalfDuplexPump } from './half-duplex-pump';
import type { Pump, PumpUser } from './pump';
import { V22Pump } from './v22-pump';

/** Under LAPX a full-duplex modulation stays so, and the link takes turns on it all the same. */
export function isKeyed({ modulation, halfDuplex }: SoftModemSettings): boolean {
  const { duplex } = MODULATIONS[modulation];
  return duplex === 'half' || (duplex === 'either' && halfDuplex);
}

export function createPump(settings: SoftModemSettings, role: Role, user: PumpUser): Pump {
  const { modulation, framing, videotex, carrierLead = 0, level = USUAL_LEVEL } = settings;
  if (modulation === 'v22' || modulation === 'v22bis') {
    return new V22Pump(role, modulation === 'v22' ? 1200 : 2400, framing, level, user);
  }
  if (modulation === 'v21') return new FskPump(FSK_MANNERS.v21, role, level, user);
  if (!isKeyed(settings)) {
    return new FskPump(FSK_MANNERS[videotex ?? 'v23'], role, level, user);
  }
  const [{ title }, channel] = [MODULATIONS[modulation], SIGNAL_CHANNELS[modulation]];
  return new HalfDuplexPump({ title, channel, framing, role, level, carrierLead }, user);
}
