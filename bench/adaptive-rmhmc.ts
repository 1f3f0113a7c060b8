/** Whether `adaptive-rmhmc` is unbiased with its tuner on: 75,000 draws of a skewed posterior, against quadrature. */
import { openDevice } from '../workers/engine/open-device.ts';
import { createDriver } from '../workers/jobs/driver.ts';
import { adaptiveRmhmc } from '../workers/methods/adaptive-hmc/samplers.ts';
import { stanTarget } from '../workers/methods/sampling/target.ts';
import { convergence } from '../workers/numeric/convergence.ts';
import { takeColumn } from '../workers/numeric/rows.ts';
import { mean, variance } from '../workers/numeric/statistics.ts';
import { compileModel } from '../workers/stan/model.ts';
import { printTable } from './tabular/runner.ts';

const source = {
  program: `data { vector[8] x; array[8] int y; } parameters { real intercept; real slope; }
    model { intercept ~ normal(0, 10); slope ~ normal(0, 10); y ~ bernoulli_logit(intercept + slope * x); }`,
  data: { x: [-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2], y: [0, 0, 1, 0, 1, 0, 1, 1] },
  seed: 1,
};
const EXACT = [
  { quantity: 'intercept', 'exact mean': 0, 'exact variance': 1.045 },
  { quantity: 'slope', 'exact mean': 1.4006, 'exact variance': 0.782 },
];
/** With so low a floor, the metric is the model's Fisher information. */
const FISHER = { scale: 1, minCurvature: 1e-4, minStepSize: 0.1, maxStepSize: 1, maxSteps: 12 };

const options = { ...FISHER, chains: 3, warmup: 1000, draws: 25_000, thin: 1 };
const context = { driver: createDriver({ seed: 1 }), device: await openDevice('cpu') };
const { positions } = await adaptiveRmhmc(stanTarget(source, compileModel(source)), options, context);
printTable(
  EXACT.map((exact, axis) => {
    const draws = takeColumn(positions, EXACT.length, axis);
    const effective = Math.round(convergence(draws, options.chains).bulkSize);
    return {
      ...exact,
      mean: mean(draws).toFixed(3),
      variance: variance(draws).toFixed(3),
      'effective draws': effective,
    };
  }),
);
