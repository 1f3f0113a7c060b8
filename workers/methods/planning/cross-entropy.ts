/**
 * The cross-entropy method over sequences of actions. Its noise is correlated in time and it keeps its best plan, after
 * Pinneri et al., "Sample-efficient Cross-Entropy Method for Real-time Planning".
 */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import type { Bounds } from './space.ts';

export interface Search {
  /** Of each entry of a plan, [steps, actions]. */
  bounds: Bounds;
  actions: number;
  population: number;
  elites: number;
  iterations: number;
}

interface Proposal {
  means: Float64Array;
  stds: Float64Array;
}

/** As a share of an action's range. */
const STARTING_STD = 0.375;
/** The share of the last proposal that stays in the next. */
const MOMENTUM = 0.1;
/** Between the noise of one step and the next. */
const CORRELATION = 0.7;
/** Candidates stray by 1 down to this many standard deviations, so that one iteration both searches and polishes. */
const FINEST_REACH = 0.1;
/** Over the candidates. Without dividing by it, the spread would shrink even where all plans are equally good. */
const MEAN_SQUARED_REACH = 0.41;

function drawCandidates(
  { bounds, actions, population }: Search,
  { means, stds }: Proposal,
  random: Random,
): Float64Array[] {
  const { length } = means;
  const noise = fillNormals(new Float32Array(population * length), random);
  const plans = new Float64Array(noise.length);
  const fresh = Math.sqrt(1 - CORRELATION ** 2);
  return Array.from({ length: population }, (_, candidate) => {
    const reach = FINEST_REACH ** ((candidate / population) ** 2);
    for (let entry = 0, at = candidate * length; entry < length; entry++, at++) {
      if (entry >= actions) noise[at] = CORRELATION * noise[at - actions] + fresh * noise[at];
      plans[at] = clamp(means[entry] + reach * stds[entry] * noise[at], bounds.lower[entry], bounds.upper[entry]);
    }
    return rowOf(plans, length, candidate);
  });
}

/** The spread is taken about the last mean, as in CMA-ES. About the elites' own it collapses on a slope, and the search stalls. */
function refit(previous: Proposal, elites: Float64Array[]): Proposal {
  const average = (read: (plan: Float64Array) => number): number =>
    elites.reduce((total, plan) => total + read(plan), 0) / elites.length;
  const blend = (old: number, latest: number): number => MOMENTUM * old + (1 - MOMENTUM) * latest;
  const centres = previous.means.map((_, entry) => average((plan) => plan[entry]));
  return {
    means: centres.map((centre, entry) => blend(previous.means[entry], centre)),
    stds: previous.stds.map((std, entry) =>
      Math.sqrt(blend(std ** 2, average((plan) => (plan[entry] - previous.means[entry]) ** 2) / MEAN_SQUARED_REACH)),
    ),
  };
}

/** The best plan found, which is within the bounds and no worse than `start`. */
export function crossEntropy(
  returnOf: (plan: Float64Array) => number,
  start: Float64Array,
  search: Search,
  random: Random,
): Float64Array {
  const { lower, upper } = search.bounds;
  const judge = (plan: Float64Array): { plan: Float64Array; value: number } => {
    const value = returnOf(plan);
    return { plan, value: Number.isFinite(value) ? value : -Number.MAX_VALUE };
  };
  const bounded = (plan: Float64Array): Float64Array =>
    plan.map((value, entry) => clamp(value, lower[entry], upper[entry]));
  let best = judge(bounded(start));
  let proposal: Proposal = { means: best.plan, stds: upper.map((most, entry) => STARTING_STD * (most - lower[entry])) };
  for (let iteration = 0; iteration < search.iterations; iteration++) {
    const ranked = drawCandidates(search, proposal, random)
      .map(judge)
      .sort((first, second) => second.value - first.value);
    proposal = refit(
      proposal,
      ranked.slice(0, search.elites).map(({ plan }) => plan),
    );
    for (const rival of [judge(bounded(proposal.means)), ranked[0]]) if (rival.value >= best.value) best = rival;
  }
  return best.plan.slice();
}
