/** A learnt model as a policy: it plans at every step, and takes the plan's first action. */
import type { NextValue } from '../../../../shared/contracts/planning.ts';
import type { ActionOutcome } from '../../../../shared/contracts/policy-predictions.ts';
import { crossEntropy } from '../../../methods/planning/cross-entropy.ts';
import { headsOf, type Model, modelFeatures } from '../../../methods/planning/model.ts';
import { type GaussianWeights, type OutputPosterior, varianceAt } from '../../../methods/planning/regression.ts';
import { drawWorld, mapHeads, rollouts, type World } from '../../../methods/planning/rollout.ts';
import type { Bounds } from '../../../methods/planning/space.ts';
import { isUnsupported } from '../../../methods/planning/support.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { sigmoid } from '../../../numeric/logarithms.ts';
import { normalQuantile } from '../../../numeric/normal.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { mean, sortedQuantile } from '../../../numeric/statistics.ts';
import type { Actor, Policy, Situation, Version } from '../contract.ts';
import type { Setting } from './frame.ts';

/** A search with no plan to start from gets this many times the iterations. */
const COLD_EFFORT = 4;

/** The last plan without its first step, and then its last action for as long as is needed. */
function shifted(plan: Float64Array, actions: number, length: number): Float64Array {
  const last = plan.length - actions;
  return new Float64Array(length).map((_, entry) => plan[Math.min(entry + actions, last + (entry % actions))]);
}

/** @param first an action that the plan must start with */
function planBounds({ space, options }: Setting, first?: Float64Array): Bounds {
  const repeated = (bound: Float64Array): Float64Array =>
    concatenate(Array.from({ length: options.horizon }, (_, step) => (step === 0 && first ? first : bound)));
  return { lower: repeated(space.actions.lower), upper: repeated(space.actions.upper) };
}

function nextValue(now: number, change: OutputPosterior, features: Float64Array, level: number): NextValue {
  const centre = now + dot(change.mean, features);
  const within = (variance: number): NextValue['credibleInterval'] => {
    const reach = -normalQuantile((1 - level) / 2) * Math.sqrt(variance);
    return { lower: centre - reach, upper: centre + reach };
  };
  const doubt = varianceAt(change, features);
  return { mean: centre, credibleInterval: within(doubt), predictiveInterval: within(doubt + change.noiseStd ** 2) };
}

/** Averaged over the weights by MacKay's approximation. */
function chanceOf(logOdds: GaussianWeights, features: Float64Array): number {
  return sigmoid(dot(logOdds.mean, features) / Math.sqrt(1 + (Math.PI / 8) * varianceAt(logOdds, features)));
}

export function planner(setting: Setting, model: Model, version: Version): Policy {
  const { problem, options, space, objective } = setting;
  const { population, elites = Math.ceil(population / 12), iterations } = options;
  const actions = space.actions.lower.length;
  const features = modelFeatures(setting, model);
  const heads = headsOf(model);
  const meanWorld = mapHeads<GaussianWeights, Float64Array>(heads, (weights) => weights.mean);
  let worlds: World[] | undefined;

  function search(world: World, { state, plan, random }: Situation, first?: Float64Array): Float64Array {
    const bounds = planBounds(setting, first);
    const { lower, upper } = bounds;
    const start = plan ? shifted(plan, actions, lower.length) : lower.map((least, entry) => (least + upper[entry]) / 2);
    const returnOf = rollouts(features, objective, model.visited, state);
    const effort = { bounds, actions, population, elites, iterations: plan ? iterations : COLD_EFFORT * iterations };
    return crossEntropy((candidate) => returnOf(world, candidate), start, effort, random);
  }

  function foresee(state: Float64Array, plan: Float64Array, level: number): ActionOutcome {
    const random = version.random('draws');
    worlds ??= Array.from({ length: options.draws }, () => drawWorld(heads, random));
    const returnOf = rollouts(features, objective, model.visited, state);
    const returns = Float64Array.from(worlds, (world) => returnOf(world, plan)).sort();
    const point = concatenate([state, plan.subarray(0, actions)]);
    const here = features.at(point).slice();
    return {
      value: mean(returns),
      credibleInterval: {
        lower: sortedQuantile(returns, (1 - level) / 2),
        upper: sortedQuantile(returns, (1 + level) / 2),
      },
      outOfDistribution: isUnsupported(features, model.support, model.visited, point),
      nextState: Object.fromEntries(
        problem.state.map(({ name }, column) => [name, nextValue(state[column], heads.changes[column], here, level)]),
      ),
      ...(heads.ending && { terminationProbability: chanceOf(heads.ending.logOdds, here) }),
    };
  }

  return {
    actor(mode, random): Actor {
      const world = mode === 'explore' ? drawWorld(heads, random) : meanWorld;
      return (situation) => {
        const plan = search(world, situation);
        return { action: plan.subarray(0, actions), plan };
      };
    },
    assess: ({ state }, { plan }, level) => foresee(state, plan as Float64Array, level),
    whatIf: (situation, action, level) => foresee(situation.state, search(meanWorld, situation, action), level),
  };
}

/** For a version that has no model yet. */
export function wanderer({ lower, upper }: Bounds): Policy {
  const act: Actor = ({ random }) => ({
    action: lower.map((least, column) => least + (upper[column] - least) * random.uniform()),
  });
  return {
    actor: () => act,
    assess: () => ({ outOfDistribution: true }),
    whatIf: () => ({ outOfDistribution: true }),
  };
}
