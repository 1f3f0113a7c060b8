/** From the scaled targets that a network sees, back to their own units. */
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

/** For each output of a linear network, what 1 is worth. That of a count or a lognormal moves a logarithm. */
export function slopeUnits({ model, outputCount }: SingleNetwork): number[] {
  const { head } = model.settings;
  if (head.task === 'classification') return new Array(outputCount).fill(1);
  const isCount = head.likelihood === 'poisson' || head.likelihood === 'negative-binomial';
  return head.scalings.map(({ scale }) => (isCount ? 1 : scale));
}
