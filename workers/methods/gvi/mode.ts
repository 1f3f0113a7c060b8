/** Where the descent starts. A robust loss is flat far from the rows, so that must be near the answer. */
import type { Density } from '../../numeric/density.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import type { Frame } from '../sampling/frame/frame.ts';
import { climbFrom } from '../sampling/frame/peaks.ts';
import type { RowModel } from './contract.ts';
import { calibratedLoss, type LossChoice, plainLoss, type RowLoss } from './row-loss.ts';

const MOST_ROWS = 2000;
const TRIMMINGS = 2;
const KEPT_SHARE = 0.75;
/** The second is at a loss that was calibrated, and simulated, near the mode. */
const ROBUST_ROUNDS = 2;

export interface Search {
  model: RowModel;
  choice: LossChoice;
  priorWeight: number;
  /** Those that stand in for all. */
  rows: Int32Array;
}

export function searchRows(model: RowModel, random: Random): Int32Array {
  return drawSubset(random, model.rows, MOST_ROWS);
}

export function lossAround({ model, choice, rows }: Search, position: Float64Array): RowLoss {
  return calibratedLoss(choice, model.logDensities(position, rows));
}

/** The mode of exp(-loss) × prior^priorWeight, and its width. */
export function* findMode(search: Search, random: Random): Work<Frame> {
  const { model, choice, rows } = search;
  let frame = model.start(random);
  const climb = (some: Int32Array, loss: RowLoss): Work<Frame> =>
    climbFrom(posteriorOn(search, some, loss, frame.centre, random), frame, random);
  if (choice.type === 'nll') return yield* climb(rows, plainLoss());

  if (model.usualRows) {
    // Concentration steps (Rousseeuw and Van Driessen, "Computing LTS Regression for Large Data Sets").
    const isUsual = new Set(model.usualRows);
    const usual = rows.filter((row) => isUsual.has(row));
    const logDensities = model.logDensities(frame.centre, usual);
    const possible = usual.filter((_, index) => Number.isFinite(logDensities[index]));
    frame = yield* climb(possible.length > 0 ? possible : rows, plainLoss());
    for (let round = 0; round < TRIMMINGS; round++)
      frame = yield* climb(likeliest(model, frame.centre, usual), plainLoss());
  }
  for (let round = 0; round < ROBUST_ROUNDS; round++) frame = yield* climb(rows, lossAround(search, frame.centre));
  return frame;
}

/** Enough are kept that the model cannot fit them exactly. */
function likeliest(model: RowModel, position: Float64Array, rows: Int32Array): Int32Array {
  const logDensities = model.logDensities(position, rows);
  const order = Int32Array.from(rows.keys()).sort((first, second) => logDensities[second] - logDensities[first] || 0);
  const kept = Math.max(Math.ceil(KEPT_SHARE * rows.length), 5 * position.length);
  return order.subarray(0, kept).map((index) => rows[index]);
}

function posteriorOn(
  { model, priorWeight }: Search,
  rows: Int32Array,
  loss: RowLoss,
  near: Float64Array,
  random: Random,
): Density {
  const { prior } = model;
  const lossAt = model.lossOn(rows, loss, near, random);
  const share = model.rows / rows.length;
  const ofPrior = new Float64Array(prior.dimension);
  return {
    dimension: prior.dimension,
    operations: rows.length * model.operations,
    logDensity(position, gradient): number {
      const value = priorWeight * prior.logDensity(position, ofPrior) - share * lossAt(position, gradient);
      gradient?.set(gradient.map((slope, axis) => priorWeight * ofPrior[axis] - share * slope));
      return Number.isFinite(value) ? value : -Infinity;
    },
  };
}
