/** What the `sample` and `thin` jobs report. */

import { contrastiveDiagnostics } from './methods/contrastive.ts';
import { named } from './schema.ts';
import Type, { type Static, type TNumber, type TOptional } from './typebox.ts';

const figure = (description: string): TOptional<TNumber> => Type.Optional(Type.Number({ description }));

export const QuantitySummary = named(
  'QuantitySummary',
  {
    mean: Type.Number(),
    sd: Type.Number(),
    q05: Type.Number(),
    q50: Type.Number(),
    q95: Type.Number(),
    ess: figure('The effective number of draws: for chains, the rank-normalised bulk figure.'),
    essTail: figure('For chains: the lesser of the effective numbers for `q05` and `q95`.'),
    rhat: figure('For chains: the rank-normalised split R-hat. Over 1.01, they have not mixed.'),
    mcse: figure('The Monte Carlo standard error of `mean`.'),
  },
  { description: 'A constant has only the first five fields, as do particles that depend on each other.' },
);
export type QuantitySummary = Static<typeof QuantitySummary>;

/** The figures that a sampler gives of its own health. */
const MethodDiagnostics = Type.Object({
  acceptance: figure('For Hamiltonian chains: the mean chance of accepting a move.'),
  stepSize: figure('For Hamiltonian chains: the mean size of a leapfrog step.'),
  gradients: figure('For Hamiltonian chains: the evaluations of the gradient after the warm-up.'),
  warmupGradients: figure('For Hamiltonian chains: the evaluations of the gradient in the warm-up.'),
  denseChains: figure('For `nuts`: the chains that ended their warm-up with a dense metric.'),
  repeats: figure('For `nuts`: the trajectories in a transition, as a mean over the chains.'),
  maxDepthHits: figure('For `nuts`: the draws whose trajectory reached `maxDepth`.'),
  minEbfmi: figure('For `nuts`: the least E-BFMI of any chain. Under 0.3, it may miss the tails.'),
  leapfrogSteps: figure('For `adaptive-hmc` and `adaptive-rmhmc`: the mean number of steps in a move.'),
  adaptations: figure(
    'For `adaptive-hmc` and `adaptive-rmhmc`: how often the tuner of a chain chose anew, on average.',
  ),
  unsolved: figure('For `adaptive-rmhmc`: the draws whose move had a step that could not be solved or undone.'),
  ...contrastiveDiagnostics,
  steinDiscrepancy: figure(
    "For samplers with a network: the draws' kernel Stein discrepancy over that of one draw. Best near 0.",
  ),
  referenceEss: figure('For `regs`: the effective points in a batch from its reference. Under 10, it learns little.'),
  constraintError: figure('For `ar-dae-max-entropy`: the most that a constraint is missed by, in standard deviations.'),
  spreadRatio: figure(
    "For SVGD and `schrodinger-follmer`: the variance of the draws over what the density's gradient implies. It should be near 1.",
  ),
  repulsionScale: figure('For `hybrid-svgd`: the fitted factor on the repulsion, in the heaviest mode.'),
  weightEfficiency: figure(
    'For `stein-is` and `stein-path`: the effective share of the importance draws. Under 0.1, doubt the evidence.',
  ),
  keptStep: figure('For `stein-is`: the step of the map whose draws were kept.'),
  innerEss: figure('For `schrodinger-follmer`: the mean effective number of points behind an estimate of the drift.'),
});
export type MethodDiagnostics = Static<typeof MethodDiagnostics>;

export const SampleDiagnostics = named('SampleDiagnostics', {
  draws: Type.Integer({ description: 'Of all chains together.' }),
  chains: Type.Optional(Type.Integer()),
  divergences: Type.Optional(Type.Integer({ description: 'Draws whose trajectory left the true dynamics.' })),
  maxRhat: figure('The largest `rhat` of any quantity.'),
  minEss: figure('The least `ess` of any quantity.'),
  minEssTail: figure('The least `essTail` of any quantity.'),
  ...MethodDiagnostics.properties,
});
export type SampleDiagnostics = Static<typeof SampleDiagnostics>;

/** A `sample` request after its checks at submission. Its data stay in the request. */
export interface SamplingPlan {
  method: string;
  options: Record<string, unknown>;
  seed: number;
}

/** The most numbers that a job holds at once: its draws times their dimension. */
export const MOST_DRAWN_VALUES = 40_000_000;

export const DEFAULT_CHAINS = 4;
