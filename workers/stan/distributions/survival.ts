/** Distributions whose upper tail is exp(-H), for a simple cumulative hazard H. */
import { multiplyLog } from '../../numeric/logarithms.ts';
import { LOG, PRODUCT } from '../tape/arithmetic.ts';
import { FINITE, type Kernel, NON_NEGATIVE, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import { drawExponential } from './draws.ts';
import { continuous, hazardTails, kernelOf, ratio } from './parts.ts';

/** log x, and -Infinity below 0 too. */
function logOfPositive(x: number): number {
  return Math.log(Math.max(x, 0));
}

const EXPONENTIAL_LOG_HAZARD = kernelOf(
  (y, rate) => logOfPositive(y * rate),
  (y) => 1 / y,
  (_, rate) => 1 / rate,
);

export const exponential = continuous(
  { y: NON_NEGATIVE, beta: POSITIVE },
  {
    terms: [
      { of: [0, 1], kernel: PRODUCT, weight: -1 },
      { of: [1], kernel: LOG },
    ],
    ...hazardTails('upper', 2, EXPONENTIAL_LOG_HAZARD),
    draw: (random, [rate]) => drawExponential(random) / rate,
  },
);

/** (α - 1) log(y / σ) - (y / σ)^α */
const WEIBULL_DECAY: Kernel = {
  evaluate(x, slopes): number {
    const y = x[0];
    const shape = x[1];
    const logRatio = Math.log(y / x[2]);
    const hazard = Math.exp(shape * logRatio);
    const byLogRatio = shape - 1 - shape * hazard;
    slopes[0] = ratio(byLogRatio, y);
    slopes[1] = logRatio * (1 - hazard);
    slopes[2] = -byLogRatio / x[2];
    if (y > 0) return (shape - 1) * logRatio - hazard;
    return y === 0 ? multiplyLog(shape - 1, 0) : -Infinity;
  },
};

const WEIBULL_LOG_HAZARD = kernelOf(
  (y, shape, scale) => shape * logOfPositive(y / scale),
  (y, shape) => shape / y,
  (y, _, scale) => Math.log(y / scale),
  (_, shape, scale) => -shape / scale,
);

export const weibull = continuous(
  { y: FINITE, alpha: POSITIVE, sigma: POSITIVE },
  {
    terms: [
      { of: [0, 1, 2], kernel: WEIBULL_DECAY },
      { of: [1], kernel: LOG },
      { of: [2], kernel: LOG, weight: -1 },
    ],
    ...hazardTails('upper', 3, WEIBULL_LOG_HAZARD),
    draw: (random, [shape, scale]) => scale * drawExponential(random) ** (1 / shape),
  },
);

const PARETO_DECAY = kernelOf(
  (y, least, shape) => (y >= least ? -shape * Math.log(y / least) - Math.log(y) : -Infinity),
  (y, _, shape) => -(shape + 1) / y,
  (_, least, shape) => shape / least,
  (y, least) => -Math.log(y / least),
);

const PARETO_LOG_HAZARD = kernelOf(
  (y, least, shape) => logOfPositive(shape * logOfPositive(y / least)),
  (y, least) => 1 / (y * Math.log(y / least)),
  (y, least) => -1 / (least * Math.log(y / least)),
  (_y, _least, shape) => 1 / shape,
);

export const pareto = continuous(
  { y: NOT_NAN, y_min: POSITIVE, alpha: POSITIVE },
  {
    terms: [
      { of: [0, 1, 2], kernel: PARETO_DECAY },
      { of: [2], kernel: LOG },
    ],
    ...hazardTails('upper', 3, PARETO_LOG_HAZARD),
    draw: (random, [least, shape]) => least * Math.exp(drawExponential(random) / shape),
  },
);
