/** Knoblauch, "Optimization-centric Generalizations of Bayesian Inference", section 6.2. */

import type { Evidence, Insights } from '../../../shared/contracts/insights.ts';
import { DEEP_GP_DEFAULTS, type RobustDgpOptions } from '../../../shared/contracts/methods/deep-gp.ts';
import type { Random } from '../../numeric/random.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Method, RegressionOutcome } from '../contract.ts';
import { type Structure, viewsOf } from './parameters.ts';
import { DEEP_GP, type DeepGpSettings } from './posterior.ts';
import { reviewRows } from './review.ts';
import { type DeepGpSetUp, setUpDeepGp } from './set-up.ts';
import { initialWeights } from './start.ts';
import { trainDeepGp } from './training.ts';

const TRAINING_SHARE = 0.95;

export const robustDgp: Method<RobustDgpOptions> = async (problem, options, { driver, device }) => {
  const prepared = setUpDeepGp(problem.inputs, problem.outcome as RegressionOutcome, options, driver);
  const { objective, workload, scalings, warnings } = prepared;
  const { widths, inducingPoints, projection, noiseFloors, isNoiseLearnt } = objective;
  const start = (random: Random): Float32Array => initialWeights(objective, projection, problem.inputs, random);
  const { state, losses } = await trainDeepGp(objective, workload, start, {
    driver: driver.stage('train', TRAINING_SHARE),
    device,
  });
  const { weights, logNoise, whiteners } = state;
  const review = await reviewRows(objective, { weights, logNoise, whiteners }, workload.batches.examples, {
    driver: driver.stage('review', 1 - TRAINING_SHARE),
    device,
  });

  const targets = scalings.map(({ centre, scale }, target) => ({
    centre,
    scale,
    noiseStd: scale * Math.sqrt(noiseFloors[target] + (isNoiseLearnt ? Math.exp(logNoise[target]) : 0)),
  }));
  const paths = widths.length > 2 ? (options.draws ?? DEEP_GP_DEFAULTS.draws) : 1;
  const normals = mirroredNormals(sum(widths.slice(1, -1)), paths, driver.random('paths'));
  const settings: DeepGpSettings = { widths, inducingPoints, paths, targets };
  return {
    posterior: { kind: DEEP_GP, settings, arrays: { weights, projection, normals } },
    insights: {
      noiseStd: targets.map(({ noiseStd }) => noiseStd),
      evidence: evidenceOf(prepared, review.objective[0], losses),
      kernels: kernelsOf(objective, weights),
    },
    findings: {
      relevance: review.squaredSlopes.map(Math.sqrt),
      ...(objective.loss !== 'nll' && { rowWeights: review.pulls }),
    },
    warnings,
  };
};

/** [units, paths], in which every second path is the opposite of the one before. */
function mirroredNormals(units: number, paths: number, random: Random): Float32Array {
  return random.normals(units * paths).map((normal, index, all) => ((index % paths) % 2 ? -all[index - 1] : normal));
}

function evidenceOf({ objective, scalings }: DeepGpSetUp, minimum: number, losses: number[]): Evidence {
  const { rows, loss, orders, klWeight } = objective;
  const logJacobian = -rows * sum(scalings.map(({ scale }) => Math.log(scale)));
  const isBound = loss === 'nll' && klWeight === 1 && orders.every((order) => order === 1);
  return {
    type: isBound ? 'lower-bound' : 'generalised',
    value: logJacobian - minimum,
    trace: losses.map((perRow) => logJacobian - rows * perRow),
  };
}

function kernelsOf(structure: Structure, weights: Float32Array): Insights['kernels'] {
  return viewsOf(structure, weights).map(({ logVariance, logLengthScales }) => ({
    variance: Math.exp(logVariance[0]),
    lengthScales: Array.from(logLengthScales, Math.exp),
  }));
}
