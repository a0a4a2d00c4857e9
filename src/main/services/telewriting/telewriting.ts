import type { Service } from '../service';

/** Telewriting as a row of the table of services. It has a screen of its own, where calls are accepted. */
export const TELEWRITING: Service = { name: 'telewriting', title: 'Telewriting', steps: [] };
