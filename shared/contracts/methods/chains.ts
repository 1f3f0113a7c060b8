import { named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import type { Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled, positive } from './options.ts';
import { ANY_NETWORK } from './particles.ts';
import { AnyPrior, priorOption } from './priors.ts';
import { noiseRefusal } from './variational.ts';

/** Counted before the warm-up takes its share. */
export const LEAST_STEPS_IN_CYCLE = 50;

export const SghmcOptions = named('SghmcOptions', {
  particles: count(1, 1024, 'Independent chains.', 4),
  steps: count(
    LEAST_STEPS_IN_CYCLE,
    10_000_000,
    'Updates of each chain. When absent, it grows with the number of rows.',
  ),
  cycles: count(1, 1000, 'How often, after the warm-up, the learning rate starts at its peak and falls to 0.', 3),
  draws: count(1, 256, 'Networks kept from each chain, evenly over the cycles.', 24),
  batchSize: count(1, 8192, 'Rows in each update. When absent, it grows with the number of rows.'),
  learningRate: positive('The peak of each cycle. When absent, 0.02, and less for layers of over 32 units.'),
  friction: between(0.001, 1, 'The share of the momentum that each update loses. At 1 it is Langevin dynamics.', 0.1),
  temperature: between(0, 100, 'The chains sample the posterior to the power of 1 over this.', 1),
  warmupFraction: between(0, 0.9, 'The share of the updates in a first cycle that gives no draws.', 0.25),
  explorationFraction: between(0, 0.9, 'The share of each cycle, from its start, that adds no noise.', 0.1),
  prior: priorOption(AnyPrior, { type: 'gaussian-fan-in', scale: 2 }),
  noiseStd: positive(
    "Fixes the standard deviation of the noise, in the target's units. When absent, the network gives that of each row.",
  ),
});
export type SghmcOptions = Filled<
  Static<typeof SghmcOptions>,
  'particles' | 'cycles' | 'draws' | 'friction' | 'temperature' | 'warmupFraction' | 'explorationFraction' | 'prior'
>;

function cycleRefusal({ options: { steps, cycles } }: TrainingPlan): string | undefined {
  const least = LEAST_STEPS_IN_CYCLE * Number(cycles);
  if (steps === undefined || Number(steps) >= least) return undefined;
  return `${cycles} cycles need at least ${least} updates. Raise "options.steps", or lower "options.cycles".`;
}

export const CHAIN_METHODS: MethodEntry[] = [
  {
    ...ANY_NETWORK,
    name: 'sghmc',
    summary:
      'Cyclical stochastic gradient Hamiltonian Monte Carlo: draws from the posterior itself, of any shape. Accurate on small tables.',
    options: SghmcOptions,
    takesLearntPrior: true,
    // The weights, the momentum, the mean square and the normals, and then the draws twice.
    weightCopies: ({ particles, draws }) => Number(particles) * (4 + 2 * Number(draws)),
    refusal: (plan) => noiseRefusal(plan) ?? cycleRefusal(plan),
  },
];
