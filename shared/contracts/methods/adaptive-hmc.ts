import { named } from '../schema.ts';
import type { Static } from '../typebox.ts';
import type { SamplerEntry } from './entry.ts';
import { NUTS, NutsOptions } from './nuts.ts';
import { between, count, type Filled } from './options.ts';
import { frameScale } from './whitening.ts';

/** A step costs about dimension² gradients and dimension⁴ operations of its own. */
const MOST_RIEMANNIAN_DIMENSIONS = 20;

const { chains, warmup, draws, thin } = NutsOptions.properties;
const maxSteps = count(1, 1024, 'The longest trajectory that the tuner may choose, in leapfrog steps.', 32);
const minStepSize = between(1e-12, 1e6, 'The least that the tuner may choose. When absent, `maxStepSize` over 30.');

export const AdaptiveHmcOptions = named('AdaptiveHmcSamplingOptions', {
  chains,
  warmup,
  draws,
  thin,
  maxSteps,
  minStepSize,
  maxStepSize: between(
    1e-12,
    1e6,
    'The most that the tuner may choose, in whitened coordinates. When absent, 1.5 times the size at which one step is accepted half the time.',
  ),
  scale: frameScale,
});
type Defaulted = 'chains' | 'warmup' | 'draws' | 'thin' | 'maxSteps';
export type AdaptiveHmcOptions = Filled<Static<typeof AdaptiveHmcOptions>, Defaulted>;

export const AdaptiveRmhmcOptions = named('AdaptiveRmhmcSamplingOptions', {
  chains,
  warmup: count(0, 1_000_000, 'Moves in which each chain tunes itself freely. They give no draws.', 250),
  draws: count(1, 1_000_000, 'Kept from each chain.', 500),
  thin,
  maxSteps,
  minStepSize,
  maxStepSize: between(
    1e-12,
    1e6,
    'The most that the tuner may choose. When absent, 1, or less if no move is accepted.',
  ),
  minCurvature: between(
    1e-6,
    1e6,
    'The least eigenvalue of the metric, in whitened coordinates. Lower follows flat regions better, and needs smaller steps.',
    1,
  ),
  scale: frameScale,
});
export type AdaptiveRmhmcOptions = Filled<Static<typeof AdaptiveRmhmcOptions>, Defaulted | 'minCurvature'>;

function boxRefusal({ minStepSize, maxStepSize }: Record<string, unknown>): string | undefined {
  if (minStepSize === undefined || Number(minStepSize) <= Number(maxStepSize)) return undefined;
  return `"options.minStepSize" is ${minStepSize}. Give an "options.maxStepSize" of at least that, or leave it out.`;
}

const TUNED = { jobTypes: ['sample'], computesOn: 'threads', drawCount: NUTS.drawCount, refusal: boxRefusal } as const;

export const ADAPTIVE_HMC_SAMPLERS: SamplerEntry[] = [
  {
    ...TUNED,
    name: 'adaptive-hmc',
    summary:
      'Hamiltonian chains whose step size and length are tuned by Bayesian optimisation. Exact in the limit, and frugal with gradients.',
    options: AdaptiveHmcOptions,
  },
  {
    ...TUNED,
    name: 'adaptive-rmhmc',
    summary:
      'Tuned Hamiltonian chains under a metric that follows the curvature. For a few parameters whose scales vary from place to place.',
    options: AdaptiveRmhmcOptions,
    maxDimension: MOST_RIEMANNIAN_DIMENSIONS,
  },
];
