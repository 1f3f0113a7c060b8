import { NETWORK_TYPES } from '../networks.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';

const Effort = choice(['fast', 'balanced', 'best'], {
  default: 'balanced',
  description: 'How much work the candidates get. Each level does about four times as much as the one before.',
});
export type Effort = Static<typeof Effort>;

export const AutoOptions = named('AutoOptions', { effort: Type.Optional(Effort) });
export type AutoOptions = Required<Static<typeof AutoOptions>>;

/** Up to three ensembles of 16 networks, each with its best weights so far and two moments. */
const WEIGHT_COPIES = 3 * 16 * 4;

export const AUTO: MethodEntry = {
  name: 'auto',
  jobTypes: ['train'],
  summary:
    'Trains a linear model, a Gaussian process, boosted trees, a forest and networks, and combines them by their ' +
    'scores on held-out rows. The most accurate on most tables.',
  options: AutoOptions,
  tasks: ['regression', 'classification'],
  networks: NETWORK_TYPES,
  likelihoods: ['gaussian', 'student-t', 'mixture', 'lognormal', 'poisson', 'negative-binomial'],
  computesOn: 'devices',
  crossValidates: true,
  weightCopies: ({ effort }) => (effort === 'best' ? WEIGHT_COPIES : WEIGHT_COPIES / 2),
};
