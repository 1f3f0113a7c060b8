/** From the scaled targets that a network sees, back to their own units. */
import type { Model } from '../../networks/model.ts';
import { logGamma } from '../../numeric/special.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import type { SingleNetwork } from './network.ts';

/** What to add to the summed log-likelihood of the scaled rows, for that of the targets as they were given. */
export function logJacobian({ model, problem, rows }: SingleNetwork): number {
  const { head } = model.settings;
  if (head.task === 'classification' || problem.outcome.task === 'classification') return 0;
  const { values } = problem.outcome;
  if (head.likelihood === 'negative-binomial') return 0;
  // Training leaves out the log probability of each count at a rate equal to itself.
  if (head.likelihood === 'poisson') return sum(values.map((y) => y * Math.log(Math.max(y, 1)) - y - logGamma(y + 1)));
  const ofScaling = -rows * sum(head.scalings.map(({ scale }) => Math.log(scale)));
  return head.likelihood === 'lognormal' ? ofScaling - sum(values.map(Math.log)) : ofScaling;
}

/**
 * For a Gaussian likelihood. Where the target is warped, it is that of a row at the median.
 * @param learnt one noise, or one for each draw
 */
export function noiseStds({ model, noise }: SingleNetwork, learnt: Float32Array): number[] | undefined {
  const { head } = model.settings;
  if (head.task === 'classification' || head.likelihood !== 'gaussian') return undefined;
  const all = noise.isLearnt ? learnt : noise.start;
  const draws = Array.from({ length: all.length / noise.count }, (_, draw) =>
    noise.scales(all.subarray(draw * noise.count)),
  );
  return head.scalings.map(({ scale }, target) => scale * mean(draws.map((scales) => scales[target])));
}

/**
 * The slopes of one linear network, [targets or classes, width], in the targets' own units. Those of a count or a
 * lognormal move a logarithm.
 */
export function slopesOf({ settings: { head, network } }: Model, weights: Float32Array): Float64Array {
  const { width } = network;
  if (head.task === 'classification') return Float64Array.from(weights.subarray(0, head.classes * width));
  const isCount = head.likelihood === 'poisson' || head.likelihood === 'negative-binomial';
  const slopes = Float64Array.from(weights.subarray(0, head.scalings.length * width));
  return isCount ? slopes : slopes.map((slope, place) => slope * head.scalings[Math.floor(place / width)].scale);
}
