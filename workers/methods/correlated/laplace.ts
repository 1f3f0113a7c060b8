/** Last-layer Laplace, after Daxberger et al., "Laplace Redux: Effortless Bayesian Deep Learning". */
import { LAPLACE_LIMITS, type LaplaceOptions } from '../../../shared/contracts/methods/correlated.ts';
import type { Model } from '../../networks/model.ts';
import { priorVariances } from '../../networks/priors.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Fit, Method } from '../contract.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import type { Design } from '../linear/design.ts';
import { setUp } from '../particles/set-up.ts';
import { weightDraws } from '../particles/weight-draws.ts';
import { drawMatched, type Gaussian } from './gaussian-draws.ts';
import { classTask, regressionTask } from './laplace-tasks.ts';
import { checkDesign, type LastLayer, lastLayerOf } from './last-layer.ts';
import { SCOUT_FOLDS, type Scouted, trainScouted } from './scouted-network.ts';

const TRAINING_SHARE = 0.85;
const DRAWS = { network: 32, linear: 256, slopes: 2000 };
/** A linear model with more weights reports no slopes. */
const MOST_SLOPES = 2048;

/** The lists have a number for each target, or one for all classes. Draws are [draws, outputs, features + 1]. */
type Solution = Record<'precisions' | 'determined' | 'noiseFactors' | 'logEvidences', Float64Array> &
  Record<'draws' | 'slopeDraws', Float32Array>;

export const laplace: Method<LaplaceOptions> = async (problem, options, context) => {
  const { driver, device } = context;
  const isLinear = problem.network?.type === 'linear';
  const prepared = setUp(problem, { ...options, particles: SCOUT_FOLDS }, 'own-fold', context);
  const { model, examples, warnings } = prepared;
  const layer = lastLayerOf(model);
  checkDesign(layer, examples.rows, LAPLACE_LIMITS.features);
  const taskFor = problem.outcome.task === 'regression' ? regressionTask : classTask;
  const task = taskFor(prepared, layer, options, isLinear);
  const trained = isLinear ? untrained(model) : await trainScouted(prepared, driver.stage('train', TRAINING_SHARE));
  const { features, posteriorsOf, finish } = await task(trained, problem.inputs, device);

  // In units of a given prior's standard deviations, its precision is 1.
  const variances = options.prior && priorVariances(options.prior, model.architecture);
  const units = Float64Array.from(layer.places, (place) => Math.sqrt(variances?.[place] ?? 1));
  const { draws = isLinear ? DRAWS.linear : DRAWS.network } = options;
  const slopeDraws = isLinear && units.length <= MOST_SLOPES ? DRAWS.slopes : 0;

  function* solve(random: Random): Work<Solution> {
    const parts = yield* posteriorsOf(designIn(units, features, layer), variances && 1);
    const joint = jointGaussian(parts, units);
    return {
      precisions: Float64Array.from(parts, ({ precision }) => precision / units[0] ** 2),
      determined: Float64Array.from(parts, ({ determined }) => determined),
      noiseFactors: Float64Array.from(parts, ({ noiseFactor = 1 }) => noiseFactor),
      logEvidences: Float64Array.from(parts, ({ logEvidence }) => logEvidence),
      draws: yield* drawMatched(joint, draws, random),
      slopeDraws: slopeDraws > 0 ? yield* drawMatched(joint, slopeDraws, random) : new Float32Array(0),
    };
  }

  const solution = await runWork(driver.stage('solve', isLinear ? 1 : 1 - TRAINING_SHARE), solve);
  const { model: final, spread, noiseStd, outputUnits } = finish(solution.noiseFactors);
  return {
    posterior: weightDraws(final, withLastLayers(trained.weights, layer, solution.draws), spread),
    insights: { ...insightsOf(solution), ...(noiseStd && { noiseStd }) },
    findings: slopeDraws > 0 ? { slopes: slopesOf(solution.slopeDraws, layer, outputUnits) } : {},
    warnings,
  };
};

function untrained({ architecture, head }: Model): Scouted {
  return { weights: new Float32Array(architecture.weightCount), spread: new Array(head.targets).fill(1), scouts: [] };
}

/** The features and then a 1 for the bias, each times its unit. */
function designIn(units: Float64Array, values: Float32Array, { features }: LastLayer): Design {
  const [rows, size] = [values.length / features, features + 1];
  const design = new Float64Array(rows * size);
  for (let row = 0; row < rows; row++) {
    for (let feature = 0; feature < features; feature++) {
      design[row * size + feature] = units[feature] * values[row * features + feature];
    }
    design[row * size + features] = units[features];
  }
  return { rows, size, values: design };
}

/** Independent parts of equal size, end to end and back in the weights' own units. */
function jointGaussian(parts: Gaussian[], units: Float64Array): Gaussian {
  const size = parts[0].mean.length;
  const joined = (pieces: Float64Array[]): Float64Array =>
    concatenate(pieces).map((value, index) => value * units[index]);
  return {
    mean: joined(parts.map(({ mean }) => mean)),
    deviation: (normals) =>
      joined(parts.map((part, index) => part.deviation(normals.subarray(index * size, (index + 1) * size)))),
  };
}

/** [draws, weights] */
function withLastLayers(network: Float32Array, { places }: LastLayer, draws: Float32Array): Float32Array {
  const weights = new Float32Array((draws.length / places.length) * network.length);
  for (let start = 0, next = 0; start < weights.length; start += network.length) {
    weights.set(network, start);
    for (const place of places) weights[start + place] = draws[next++];
  }
  return weights;
}

function slopesOf(draws: Float32Array, { features }: LastLayer, outputUnits: number[]): Float64Array {
  return new Float64Array((draws.length / (features + 1)) * features).map((_, index) => {
    const output = Math.floor(index / features);
    return draws[index + output] * outputUnits[output % outputUnits.length];
  });
}

function insightsOf({ precisions, determined, logEvidences }: Solution): Fit['insights'] {
  return {
    evidence: { type: 'laplace', value: sum(logEvidences) },
    lastLayer: Array.from(precisions, (precision, part) => ({
      priorStd: precision ** -0.5,
      determinedWeights: determined[part],
    })),
  };
}
