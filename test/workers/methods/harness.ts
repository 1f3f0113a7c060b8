import { completeOptions } from '../../../api/plugins/validation.ts';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import type { Inputs, Posterior, Problem } from '../../../workers/methods/contract.ts';
import { loadPosterior } from '../../../workers/methods/posteriors.ts';
import { findMethod } from '../../../workers/methods/registry.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { classLogDensities, logDensities } from '../../../workers/predictive/per-row.ts';

export const cpu = await openDevice('cpu');

/** Runs a method with `options` checked and completed as a job's are. Further settings go to the driver. */
export function fitMethod(method: string, problem: Problem, options = {}, { device = cpu, ...driver } = {}) {
  const entry = METHODS.find(({ name }) => name === method);
  const context = { device, driver: createDriver({ seed: 1, ...driver }) };
  const completed = completeOptions(entry, options);
  return findMethod(method).then((train) => train(problem, completed, context));
}

export async function predict(posterior: Posterior, inputs: Inputs, device = cpu) {
  const loaded = await loadPosterior(posterior, device);
  try {
    return await loaded.predict(inputs);
  } finally {
    await loaded.dispose();
  }
}

export function inputsOf(rows: number[][]): Inputs {
  return { rows: rows.length, width: rows[0].length, values: Float32Array.from(rows.flat()) };
}

/** Rows of `width` inputs, uniform with unit variance, and what `draw` makes of each. */
function sample(rows, width, draw, seed) {
  const random = new Random('problem', seed);
  const points = Array.from({ length: rows }, () =>
    Array.from({ length: width }, () => Math.sqrt(3) * (2 * random.uniform() - 1)),
  );
  const drawn = points.map((point) => draw(point, random));
  return { features: { inputs: inputsOf(points), continuous: new Uint8Array(width).fill(1) }, drawn };
}

/** `draw` gives a row's target, or a list of them. */
export function regression(rows: number, width: number, draw, seed = 1): Problem {
  const { features, drawn } = sample(rows, width, draw, seed);
  const values = Float64Array.from(drawn.flat());
  return { ...features, outcome: { task: 'regression', targets: values.length / rows, values } };
}

export function classification(rows: number, width: number, classes: number, draw, seed = 1): Problem {
  const { features, drawn } = sample(rows, width, draw, seed);
  return { ...features, outcome: { task: 'classification', classes, labels: Int32Array.from(drawn) } };
}

/** The mean log density of a problem's outcomes. It has one target. */
export async function logScore(posterior: Posterior, { inputs, outcome }: Problem) {
  const mixture = await predict(posterior, inputs);
  if (outcome.task === 'classification') return mean(classLogDensities(mixture, outcome.labels));
  return mean(logDensities(mixture.targets[0], outcome.values));
}

export function rootMeanSquare(values: ArrayLike<number>) {
  return Math.sqrt(mean(Array.from(values, (value) => value * value)));
}
