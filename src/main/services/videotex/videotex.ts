import type { Service } from '../service';

/** Videotex as a row of the table of services. It only calls out, and has a screen of its own. */
export const VIDEOTEX: Service = { name: 'videotex', title: 'Videotex', steps: [] };
