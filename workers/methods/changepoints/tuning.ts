/** Tuning on line, by gradients that the hypotheses carry along. */
import type { FilterSettings } from '../../../shared/contracts/changepoints.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { digammaDifference } from '../../numeric/log-gamma.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Belief, Surprise } from './belief.ts';
import { NUDGE, type Reading } from './hypothesis.ts';
import { logTotalWeight } from './posterior.ts';
import { robustScore } from './robust-score.ts';
import type { FilterState, Hypothesis, Scene } from './state.ts';

/** A forecast has a variance only at a shape above 1. */
const SMALLEST_SHAPE = 1.01;
/** In the logarithm of a prior's value, so that one spike cannot throw it far. */
const LONGEST_PRIOR_MOVE = 0.5;
const GRADIENTS_A_MOVE = 50;
const LONGEST_BETA_MOVE = 0.1;
const BETA_RANGE = [1e-10, 1] as const;

/** How many values are tuned: each model's prior shape and rate, or `betaRunLength`. */
export function tunedCount({ priorLearningRate, adaptBeta, designs }: FilterSettings): number {
  if (adaptBeta) return 1;
  return priorLearningRate > 0 ? 2 * designs.length : 0;
}

export function addPriorSlopes(
  { sensitivities, model }: Hypothesis,
  { shape, rate }: Belief,
  surprise: Surprise,
): void {
  const { count, distance } = surprise;
  sensitivities[2 * model] += digammaDifference(shape, count / 2) - Math.log1p(distance / (2 * rate));
  sensitivities[2 * model + 1] += (((shape + count / 2) * distance) / (2 * rate + distance) - count / 2) / rate;
}

export function addBetaSlope({ sensitivities }: Hypothesis, belief: Belief, surprise: Surprise, beta: number): void {
  const [low, high] = [Math.max(0, beta - NUDGE), beta + NUDGE];
  sensitivities[0] += (robustScore(belief, surprise, high) - robustScore(belief, surprise, low)) / (high - low);
}

/** Follows a normalisation of the weights. It returns the gradient of the normaliser. */
export function centreSensitivities(hypotheses: Hypothesis[]): number[] {
  return hypotheses[0].sensitivities.map((_, index) => {
    const mean = hypotheses.reduce((sum, own) => sum + Math.exp(own.logWeight) * own.sensitivities[index], 0);
    for (const { sensitivities } of hypotheses) sensitivities[index] -= mean;
    return mean;
  });
}

/** Climbs the log evidence. A conjugate belief is its prior plus sums over rows, so it moves as far as its prior does. */
export function tunePriors(state: FilterState, gradient: number[], stepSize: number): void {
  const climb = (value: number, slope: number): number =>
    value * Math.exp(clamp(stepSize * value * slope, -LONGEST_PRIOR_MOVE, LONGEST_PRIOR_MOVE));
  const before = state.noisePriors;
  state.noisePriors = before.map(({ shape, rate }, model) => ({
    shape: Math.max(Math.min(shape, SMALLEST_SHAPE), climb(shape, gradient[2 * model])),
    rate: climb(rate, gradient[2 * model + 1]),
  }));
  for (const hypothesis of state.hypotheses) {
    const [from, to] = [before[hypothesis.model], state.noisePriors[hypothesis.model]];
    hypothesis.beliefs = hypothesis.beliefs.map(({ blocks, shape, rate }) => ({
      blocks,
      shape: to.shape + Math.max(0, shape - from.shape),
      rate: to.rate + Math.max(0, rate - from.rate),
    }));
  }
}

/** Adds the gradients, in both betas, of the absolute error of this row's forecast, measured in scales. */
export function addErrorGradients(state: FilterState, readings: Reading[], scene: Scene, groups: number[][]): void {
  const { hypotheses, gradients } = state;
  const logTotal = logTotalWeight(hypotheses);
  const weights = hypotheses.map(({ logWeight }) => Math.exp(logWeight - logTotal));
  for (const [group, members] of groups.entries()) {
    for (const [block, series] of members.entries()) {
      const value = scene.moment.values[series];
      if (value === null) continue;
      const errorOf = (beliefs: Belief[], index: number): number => {
        const { regressors, centre, unit } = readings[index].equations[series];
        return (centre + unit * dot(regressors, beliefs[group].blocks[block].mean) - value) / scene.scales[series];
      };
      const errors = hypotheses.map(({ beliefs }, index) => errorOf(beliefs, index));
      const error = dot(weights, errors);
      const byWeights = hypotheses.map(({ sensitivities }, index) => sensitivities[0] * (errors[index] - error));
      const byBeliefs = hypotheses.map(
        ({ nudged }, index) => (errorOf(nudged as Belief[], index) - errors[index]) / NUDGE,
      );
      gradients.runLength += Math.sign(error) * dot(weights, byWeights);
      gradients.parameters += Math.sign(error) * dot(weights, byBeliefs);
    }
  }
  gradients.count++;
}

/** Descends that error, once enough gradients have been gathered. */
export function adaptBetas(state: FilterState, rows: number): void {
  const { count, runLength, parameters } = state.gradients;
  if (count < GRADIENTS_A_MOVE) return;
  // Each gradient has a step of 1 / rows.
  const descend = (beta: number, sum: number, longest: number): number =>
    clamp(beta - clamp(sum / rows, -longest, longest), ...BETA_RANGE);
  state.betaRunLength = descend(state.betaRunLength, runLength, Math.min(LONGEST_BETA_MOVE, 5 / rows));
  state.betaParameters = descend(state.betaParameters, parameters, LONGEST_BETA_MOVE);
  state.gradients = { count: 0, runLength: 0, parameters: 0 };
}
