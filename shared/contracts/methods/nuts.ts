import { DEFAULT_CHAINS } from '../sampling.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { SamplerEntry } from './entry.ts';
import { between, count, type Filled, positive } from './options.ts';

const MOST_DENSE_DIMENSIONS = 500;

export const NutsOptions = named('NutsSamplingOptions', {
  chains: count(1, 64, 'Independent chains, each from a start of its own.', DEFAULT_CHAINS),
  warmup: count(
    0,
    1_000_000,
    'Transitions in which each chain finds the posterior and tunes itself. They give no draws.',
    1000,
  ),
  draws: count(1, 1_000_000, 'Kept from each chain.', 1000),
  thin: count(1, 1000, 'Transitions for each draw that is kept.', 1),
  targetAcceptance: between(
    0.3,
    0.9999,
    "The mean acceptance that the step size is tuned to: Stan's `adapt_delta`. Raise it for smaller steps and fewer divergences.",
    0.8,
  ),
  maxDepth: count(1, 15, 'A trajectory is doubled at most this many times.', 10),
  maxRepeats: count(
    1,
    100,
    'A chain that mixes slowly in its warm-up makes up to this many trajectories in each later transition.',
    5,
  ),
  metric: Type.Optional(
    choice(['auto', 'diagonal', 'dense', 'unit'], {
      default: 'auto',
      description:
        'What the warm-up learns: scales (`diagonal`), correlations too (`dense`), or nothing (`unit`). With `auto`, each chain takes whichever of the first two promises cheaper draws.',
    }),
  ),
  stepSize: positive("Fixes the size of a leapfrog step, in the metric's units. When absent, the warm-up tunes it."),
});
export type NutsOptions = Filled<
  Static<typeof NutsOptions>,
  'chains' | 'warmup' | 'draws' | 'thin' | 'targetAcceptance' | 'maxDepth' | 'metric'
>;

export const NUTS: SamplerEntry = {
  name: 'nuts',
  jobTypes: ['sample'],
  summary:
    'The No-U-Turn sampler: Hamiltonian chains that tune themselves, and say when they fail. Exact in the limit, and the one to try first.',
  options: NutsOptions,
  computesOn: 'threads',
  drawCount: ({ chains, draws }) => Number(chains) * Number(draws),
  dimensionRefusal: ({ metric }, dimension) =>
    metric === 'dense' && dimension > MOST_DENSE_DIMENSIONS
      ? `The program has ${dimension} free parameters, and a dense metric takes at most ${MOST_DENSE_DIMENSIONS}. Leave "options.metric" out.`
      : undefined,
};
