import { Distribution } from './distribution.ts';
import type { Domain } from './domain.ts';
import type { ClassMixture, ComponentBlock } from './mixture.ts';

/** No class is ever held to be less likely than this, so that every log score is finite. */
export const SMALLEST_PROBABILITY = 1e-12;

/**
 * The log score that a user would get for each row of one target.
 * @param values [rows]
 */
export function logDensities(blocks: ComponentBlock[], values: Float64Array, domain: Domain = {}): Float64Array {
  const distribution = new Distribution(blocks, domain);
  return values.map((value, row) => distribution.at(row).logDensity(value));
}

/** The predictive mean and variance of each row of one target. */
export function moments(
  blocks: ComponentBlock[],
  domain: Domain = {},
): { means: Float64Array; variances: Float64Array } {
  const rows = blocks[0].location.length / (blocks[0].draws * blocks[0].parts);
  const distribution = new Distribution(blocks, domain);
  const means = new Float64Array(rows);
  const variances = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    means[row] = distribution.at(row).mean;
    variances[row] = distribution.variance;
  }
  return { means, variances };
}

/** The predictive probabilities, averaged over the draws: [rows, classes]. */
export function classProbabilities({ rows, classes, shares, probabilities }: ClassMixture): Float64Array {
  const averaged = new Float64Array(rows * classes);
  for (let row = 0, index = 0; row < rows; row++) {
    for (const share of shares) {
      for (let label = 0; label < classes; label++) averaged[row * classes + label] += share * probabilities[index++];
    }
  }
  return averaged;
}

/** The log probability of each row's label. */
export function classLogDensities(mixture: ClassMixture, labels: Int32Array): Float64Array {
  const probabilities = classProbabilities(mixture);
  return Float64Array.from(labels, (label, row) =>
    Math.log(Math.max(SMALLEST_PROBABILITY, probabilities[row * mixture.classes + label])),
  );
}

/** The entropy, in nats, of `count` probabilities from `start` on. */
export function entropy(probabilities: Float64Array, start: number, count: number): number {
  let total = 0;
  for (let index = start; index < start + count; index++) {
    if (probabilities[index] > 0) total -= probabilities[index] * Math.log(probabilities[index]);
  }
  return Math.max(0, total);
}
