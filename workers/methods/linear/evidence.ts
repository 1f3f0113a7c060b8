/** Gaussian posteriors over linear weights, with the prior tuned by evidence (MacKay, "Bayesian Interpolation"). */
import { cholesky, dot, inverseRoot, multiplyTransposed, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { type Design, ROWS_AT_ONCE, weightedGram } from './design.ts';

export type LinearWeights = {
  /** [outputs, size] */
  means: Float64Array;
  /** [outputs, size, size]: the Cholesky factor of each output's posterior precision. */
  factors: Float64Array;
  /** [1]: the variance of the noise, for regression. */
  noise: Float64Array;
};

const INTERCEPT_PRECISION = 0.1;
/** The prior on each precision is worth this many observations, which keeps it finite when the data say nothing. */
const PRIOR_COUNT = 0.1;
const MOST_ROUNDS = { regression: 20, classification: 8 };

interface Curvature {
  factor: Float64Array;
  root: Float64Array;
  /** How many of the weights the data determine: MacKay's γ. */
  determined: number;
}

/** The posterior precision, given the likelihood's and the prior's. */
function curvature(likelihood: Float64Array, size: number, precision: number): Curvature {
  const factor = likelihood.slice();
  // The relative term keeps the matrix positive definite when inputs are collinear and the noise is tiny.
  for (let index = 0; index < size; index++) {
    factor[index * (size + 1)] +=
      (index < size - 1 ? precision : INTERCEPT_PRECISION) + 1e-11 * factor[index * (size + 1)];
  }
  cholesky(factor, size);
  const root = inverseRoot(factor, size);
  const slopes = root.subarray(0, size * (size - 1));
  return { factor, root, determined: Math.max(0, size - 1 - precision * dot(slopes, slopes)) };
}

function squaredSlopes(means: Float64Array, size: number): number {
  return means.reduce((total, value, index) => (index % size === size - 1 ? total : total + value * value), 0);
}

/** MacKay's fixed-point update, drawn weakly towards slopes whose squares sum to one. */
function nextPrecision(determined: number, means: Float64Array, size: number): number {
  return (determined + PRIOR_COUNT) / (squaredSlopes(means, size) + PRIOR_COUNT / size);
}

export function* fitRegression(design: Design, observed: Float64Array, leastNoise: number): Work<LinearWeights> {
  const { rows, size } = design;
  const products = yield* weightedGram(design, () => 1);
  const projected = multiplyTransposed(design.values, observed);
  const squares = dot(observed, observed);
  for (let round = 1, precision = size, noise = 0.5; ; round++) {
    const { factor, root, determined } = curvature(
      products.map((value) => value / noise),
      size,
      precision,
    );
    const means = multiplyVector(root, multiplyTransposed(root, projected)).map((value) => value / noise);
    const residual = Math.max(0, squares - 2 * dot(means, projected) + dot(means, multiplyVector(products, means)));
    const nextNoise = Math.max(
      leastNoise,
      (residual + PRIOR_COUNT * noise) / (Math.max(0, rows - 1 - determined) + PRIOR_COUNT),
    );
    const next = nextPrecision(determined, means, size);
    const change = Math.abs(Math.log(next / precision)) + Math.abs(Math.log(nextNoise / noise));
    if (change < 5e-3 || round === MOST_ROUNDS.regression)
      return { means, factors: factor, noise: Float64Array.of(noise) };
    precision = next;
    noise = nextNoise;
    yield size ** 3;
  }
}

/** Logistic regression with Laplace's approximation, in which the weights of different classes are independent. */
export function* fitClassification(design: Design, labels: Float64Array, classes: number): Work<LinearWeights> {
  const { rows, size } = design;
  const outputs = classes === 2 ? 1 : classes;
  const probabilities = new Float64Array(rows * classes);
  let means: Float64Array = new Float64Array(outputs * size);
  for (let round = 1, precision = 1; ; round++) {
    const objective = (point: Float64Array): Work<Evaluated> =>
      penalisedLoss(design, labels, point, precision, probabilities);
    means = yield* minimise(objective, means, { evaluations: 50, tolerance: 1e-3 + 1e-6 * rows });
    yield* objective(means);
    const curvatures: Curvature[] = [];
    for (let label = classes - outputs; label < classes; label++) {
      const weight = (row: number): number =>
        probabilities[row * classes + label] * (1 - probabilities[row * classes + label]);
      curvatures.push(curvature(yield* weightedGram(design, weight), size, precision));
    }
    // Adding one vector to every class's weights changes no probability, so the data determine one class fewer.
    const determined = (sum(curvatures.map((own) => own.determined)) * (classes - 1)) / outputs;
    const next = clamp(nextPrecision(determined, means, size), 1e-3, 1e6);
    if (Math.abs(Math.log(next / precision)) < 0.1 || round === MOST_ROUNDS.classification) {
      return { means, factors: concatenate(curvatures.map(({ factor }) => factor)), noise: Float64Array.of(0) };
    }
    precision = next;
  }
}

/** The negative log posterior. It leaves each row's class probabilities in `probabilities`. */
export function* penalisedLoss(
  { rows, size, values }: Design,
  labels: Float64Array,
  weights: Float64Array,
  precision: number,
  probabilities: Float64Array,
  interceptPrecision = INTERCEPT_PRECISION,
): Work<Evaluated> {
  const classes = probabilities.length / rows;
  const firstLabel = classes - weights.length / size;
  const gradient = weights.map(
    (weight, index) => weight * (index % size === size - 1 ? interceptPrecision : precision),
  );
  let value = 0.5 * dot(gradient, weights);
  probabilities.fill(0);
  for (let row = 0; row < rows; row++) {
    const input = rowOf(values, size, row);
    for (let label = firstLabel, index = 0; label < classes; label++) {
      let logit = 0;
      for (let column = 0; column < size; column++) logit += weights[index++] * input[column];
      probabilities[row * classes + label] = logit;
    }
    softmax(probabilities, row * classes, classes);
    value -= Math.log(probabilities[row * classes + labels[row]]);
    for (let label = firstLabel, index = 0; label < classes; label++) {
      const error = probabilities[row * classes + label] - Number(label === labels[row]);
      for (let column = 0; column < size; column++) gradient[index++] += error * input[column];
    }
    if (row % ROWS_AT_ONCE === 0) yield ROWS_AT_ONCE * (3 * weights.length + 30 * classes);
  }
  return { value, gradient };
}
