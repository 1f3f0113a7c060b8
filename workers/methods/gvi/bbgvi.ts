/** Knoblauch, "Optimization-centric Generalizations of Bayesian Inference", section 4.4. */
import { BBGVI_DEFAULTS, type BbgviOptions } from '../../../shared/contracts/methods/bbgvi.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { MethodContext } from '../contract.ts';
import { type Frame, isDiagonal, MOST_DENSE_DIMENSIONS, outOf } from '../sampling/frame/frame.ts';
import { repeat } from '../sampling/repeat.ts';
import { asGaussian, plainAxes, principalAxes, widthsOf } from './axes.ts';
import type { RowModel } from './contract.ts';
import { type Descended, descend } from './descent.ts';
import { findMode, lossAround, type Search, searchRows } from './mode.ts';
import type { LossChoice } from './row-loss.ts';
import { stratifiedNormals } from './stratified.ts';

export interface GviFit {
  /** [draws, dimension] */
  positions: Float64Array;
  /** At each update. */
  objectives: Float64Array;
  warnings: string[];
}

/** Under a divergence other than `kl` the rows may overrule the prior, so the search for a start nearly ignores it. */
const DOUBTED_PRIOR_WEIGHT = 0.01;
const GRADIENTS_IN_A_SEARCH = { fixed: 100, eachAxis: 20 };
/** Between the last two fifths of the updates: of a mean in standard deviations, and of a log standard deviation. */
const LARGEST_DRIFT = 0.3;
const LARGEST_NARROWING = 1.5;
/** Of a log standard deviation, from what the loss's curvature implies. */
const COLLAPSE = -2.5;

export async function bbgvi(
  model: RowModel,
  choice: LossChoice,
  options: BbgviOptions,
  context: MethodContext,
): Promise<GviFit> {
  const { driver } = context;
  const { dimension } = model.prior;
  const { divergence, divergenceOrder = BBGVI_DEFAULTS.divergenceOrder, controlVariate = true } = options;
  const isKl = divergence === 'kl';
  const priorWeight = options.klWeight * (isKl ? 1 : DOUBTED_PRIOR_WEIGHT);
  const search: Search = { model, choice, priorWeight, rows: searchRows(model, driver.random('search')) };
  const standIn =
    isKl || model.gaussianPrior
      ? undefined
      : asGaussian(model.prior, model.start(driver.random('start')).centre, driver.random('prior'));
  const mode: Frame = await repeat(driver.stage('start', 0.2), {
    updates: 1,
    operations:
      (GRADIENTS_IN_A_SEARCH.fixed + GRADIENTS_IN_A_SEARCH.eachAxis * Math.min(dimension, MOST_DENSE_DIMENSIONS)) *
      search.rows.length *
      model.operations,
    init: () => ({ centre: new Float64Array(0), factor: new Float64Array(0) }),
    *update(_state, _index, random): Work<Record<keyof Frame, Float64Array>> {
      const { centre, factor } = yield* findMode(search, random);
      return { centre, factor };
    },
  });

  const axes = (options.covariance === 'dense' ? principalAxes : plainAxes)(mode, model.gaussianPrior ?? standIn);
  const { steps, gradientDraws } = { ...BBGVI_DEFAULTS[options.estimator], ...options };
  const batchSize = Math.min(model.rows, options.batchSize ?? Math.max(500, Math.ceil(model.rows / 20)));
  const settings = { ...options, steps, gradientDraws, batchSize, divergenceOrder, controlVariate };
  const descended = await descend(
    { ...settings, model, axes, loss: lossAround(search, mode.centre) },
    { ...context, driver: driver.stage('descent', 0.8) },
  );

  const fitted = descended.later.map((value, index) => (value + descended.earlier[index]) / 2);
  const normals = stratifiedNormals(driver.random('draws'), options.draws, dimension);
  const pointAt = (draw: number): Float64Array =>
    rowOf(normals, dimension, draw).map((normal, axis) => fitted[axis] + Math.exp(fitted[dimension + axis]) * normal);
  const warnings = [
    standIn?.isExact === false &&
      `The divergence "${divergence}" took the prior as independent Gaussians on the unconstrained scale, which it is not. Only "kl" uses it as written.`,
    driftWarning(descended),
    isDiagonal(axes) && correlationWarning(mode),
    mean(fitted.subarray(dimension)) < COLLAPSE &&
      !isKl &&
      `Under the divergence "${divergence}" the posterior is far narrower than the rows justify. Do not trust its intervals, or choose "renyi".`,
  ];
  return {
    positions: concatenate(Array.from({ length: options.draws }, (_, draw) => outOf(axes, pointAt(draw)))),
    objectives: descended.objectives,
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

function driftWarning({ earlier, later }: Descended): string | undefined {
  const size = later.length / 2;
  const drifts = later.map(
    (value, index) => Math.abs(value - earlier[index]) / (index < size ? Math.exp(later[size + index]) : 1),
  );
  if (drifts.every((drift) => drift < LARGEST_DRIFT)) return undefined;
  return 'The posterior was still moving at the end. Raise "options.steps", and check that the rows or the prior determine every parameter.';
}

function correlationWarning(mode: Frame): string | undefined {
  if (mode.centre.length > MOST_DENSE_DIMENSIONS)
    return `With over ${MOST_DENSE_DIMENSIONS} parameters the posterior has no correlations, so the intervals of correlated ones are too narrow.`;
  const { marginal, conditional } = widthsOf(mode);
  const narrowing = Math.max(...marginal.map((width, axis) => width / conditional[axis]));
  if (narrowing < LARGEST_NARROWING) return undefined;
  return `The parameters are correlated, so some intervals are up to ${narrowing.toPrecision(2)} times too narrow. Set "options.covariance" to "dense".`;
}
