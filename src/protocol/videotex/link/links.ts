import type { Clock } from '../../core/clock';
import type { VideotexProfileName } from '../profiles/profiles';
import { BtxLink } from './btx-link';
import type { ErrorControl, ErrorControlUser } from './link';
import { MinitelLink } from './minitel-link';

/** The profiles that have a link. */
export const LINKS: Readonly<
  Partial<Record<VideotexProfileName, new (clock: Clock, user: ErrorControlUser) => ErrorControl>>
> = { minitel: MinitelLink, btx: BtxLink };
