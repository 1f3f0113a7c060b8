/** Densities whose moments and evidence are known. */
import { createDriver } from '../../../../workers/jobs/driver.ts';
import type { MethodContext } from '../../../../workers/methods/contract.ts';
import { targetOf } from '../../../../workers/methods/sampling/target.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';

/** @param evaluate gives the log density and writes the gradient */
export function described(dimension: number, evaluate: (x: Float64Array, gradient: Float64Array) => number) {
  const spare = new Float64Array(dimension);
  return targetOf({
    dimension,
    operations: 50 * dimension,
    logDensity(x, gradient = spare) {
      const height = evaluate(x, gradient);
      return Number.isNaN(height) ? -Infinity : height;
    },
  });
}

/** A Gaussian in which neighbours have the given correlation. It integrates to 1. */
export function chained(means: number[], stds: number[], correlation = 0) {
  const rest = Math.sqrt(1 - correlation ** 2);
  const constant = stds.reduce(
    (total, std, axis) => total - Math.log(std * (axis ? rest : 1) * Math.sqrt(2 * Math.PI)),
    0,
  );
  return described(means.length, (x, gradient) => {
    let height = constant;
    let last = 0;
    for (let axis = 0; axis < x.length; axis++) {
      const z = (x[axis] - means[axis]) / stds[axis];
      const width = axis ? rest : 1;
      const shock = (z - correlation * last) / width;
      height -= (shock * shock) / 2;
      gradient[axis] = -shock / width / stds[axis];
      if (axis) gradient[axis - 1] += (shock * correlation) / width / stds[axis - 1];
      last = z;
    }
    return height;
  });
}

export const standard = (dimension: number) => chained(Array(dimension).fill(0), Array(dimension).fill(1));

/** Round Gaussians. It integrates to the sum of the weights. */
export function blobs(parts: { weight: number; mean: number[]; variance: number }[]) {
  const logs = new Float64Array(parts.length);
  const constants = parts.map(({ weight, mean, variance }) =>
    Math.log(weight / (2 * Math.PI * variance) ** (mean.length / 2)),
  );
  return described(parts[0].mean.length, (x, gradient) => {
    let top = -Infinity;
    for (let part = 0; part < parts.length; part++) {
      logs[part] = constants[part];
      for (let axis = 0; axis < x.length; axis++)
        logs[part] -= (x[axis] - parts[part].mean[axis]) ** 2 / (2 * parts[part].variance);
      top = Math.max(top, logs[part]);
    }
    let total = 0;
    for (let part = 0; part < parts.length; part++) total += logs[part] = Math.exp(logs[part] - top);
    for (let axis = 0; axis < x.length; axis++) {
      gradient[axis] = 0;
      for (let part = 0; part < parts.length; part++)
        gradient[axis] += (logs[part] * (parts[part].mean[axis] - x[axis])) / (total * parts[part].variance);
    }
    return top + Math.log(total);
  });
}

/** Neal's: the first coordinate is N(0, 9), and the log variance of the others. */
export function funnel(dimension: number) {
  return described(dimension, (x, gradient) => {
    const precision = Math.exp(-x[0]);
    let squares = 0;
    for (let axis = 1; axis < dimension; axis++) {
      squares += x[axis] ** 2 * precision;
      gradient[axis] = -x[axis] * precision;
    }
    gradient[0] = -x[0] / 9 + (squares - dimension + 1) / 2;
    return -(x[0] ** 2) / 18 - (squares + (dimension - 1) * x[0]) / 2;
  });
}

/** Logarithms of Gamma variables, which are skewed. Its evidence is Γ(shape) for each. */
export function logGammas(dimension: number, shape: number) {
  return described(dimension, (x, gradient) => {
    let height = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const value = Math.exp(x[axis]);
      gradient[axis] = shape - value;
      height += shape * x[axis] - value;
    }
    return height;
  });
}

export const seeded = (seed = 1) => ({ driver: createDriver({ seed }) }) as MethodContext;

export function momentsOf(positions: Float64Array, dimension = 1, axis = 0) {
  const column = takeColumn(positions, dimension, axis);
  return { mean: mean(column), variance: variance(column) };
}

/** An exponential variable with no declared bound, so that the density has an edge. It integrates to 1. */
export const edged = described(1, ([x], gradient) => {
  gradient[0] = -1;
  return x > 0 ? -x : -Infinity;
});
