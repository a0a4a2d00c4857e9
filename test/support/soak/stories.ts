/** The soak: each seed gives one random story, of one of the kinds in the table. */
import { badLine } from './bad-line';
import { carelessCompany } from './careless-company';
import { Dice } from './dice';
import { telephoneLine } from './telephone-line';
import { telexThroughGateway } from './telex-through-gateway';
import { throughGateway } from './through-gateway';

/**
 * `begin(dice)` sets a scene and returns `{ network, setting, play, excuse }`. `play` throws if an
 * invariant breaks, `setting` is then printed, and `excuse`, if there is one, may name an outcome that
 * is no failure. A kind gets `share` seeds in turn.
 */
const STORIES = [
  { name: 'bad line', share: 40, begin: badLine },
  { name: 'careless company', share: 40, begin: carelessCompany },
  { name: 'mail through the gateway', share: 15, begin: throughGateway },
  { name: 'telex through the gateway', share: 5, begin: telexThroughGateway },
  // It computes every sample, and so costs ten times as much as the others.
  { name: 'telephone line', share: 1, begin: telephoneLine },
];

const TURNS = STORIES.flatMap((story) => Array(story.share).fill(story));

const describe = ({ direction, number, peer, outcome, notices }) =>
  [`${direction} ${number} ${peer}:`, outcome, ...notices].join(' ');

export const storyName = (seed) => TURNS[seed % TURNS.length].name;

/** Returns `passed` or an excuse. Throws if an invariant breaks. */
export async function soak(seed) {
  const { name, begin } = TURNS[seed % TURNS.length];
  const { network, setting, play, excuse } = await begin(new Dice(seed));
  try {
    await play();
    return 'passed';
  } catch (error) {
    const outcome = excuse?.();
    if (outcome) return outcome;
    error.journals = network.terminals.map(({ events }) =>
      events.flatMap(({ record }) => (record ? [describe(record)] : [])).slice(0, 16),
    );
    const [invariant, ...details] = error.message.split('\n');
    const summary = `Seed ${seed} (${name}): ${invariant}. ${JSON.stringify(setting)}`;
    error.message = [summary, ...details].join('\n');
    throw error;
  }
}
