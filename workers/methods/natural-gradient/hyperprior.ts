/** Groups of weights that share a precision. Its Gamma prior is conjugate, so its best posterior has a closed form. */
import type { Grouping } from '../../../shared/contracts/methods/natural-gradient.ts';
import { type Gamma, gammaDivergence } from '../../numeric/gamma.ts';
import { digamma } from '../../numeric/special.ts';
import type { DenseLayer } from '../variational/dense.ts';

/** The places of each group's weights. A layer's biases are a group of their own, unless every weight is. */
export function groupsOf(layers: DenseLayer[], grouping: Grouping): number[][] {
  const run = (first: number, length: number, stride = 1): number[] =>
    Array.from({ length }, (_, index) => first + index * stride);
  const groups = layers.flatMap(({ inputs, units, matrixStart, biasStart }, layer) => [
    ...(grouping === 'input' && layer === 0
      ? run(matrixStart, inputs).map((first) => run(first, units, inputs))
      : [run(matrixStart, units * inputs)]),
    run(biasStart, units),
  ]);
  return grouping === 'weight' ? groups.flat().map((place) => [place]) : groups;
}

/** @param squares the expected sum of the squares of the group's `size` weights */
export function precisionPosterior(prior: Gamma, size: number, squares: number): Gamma {
  return { shape: prior.shape + size / 2, rate: prior.rate + squares / 2 };
}

/** What a group adds to the divergence of its weights from a Gaussian whose precision is the expected one. */
export function groupCost(posterior: Gamma, prior: Gamma, size: number): number {
  const jensenGap = Math.log(posterior.shape) - digamma(posterior.shape);
  return (size / 2) * jensenGap + gammaDivergence(posterior, prior);
}
