/** How well one step is predicted, in rows that the model has not seen. */
import { DEFAULT_LEVEL } from '../../../../shared/contracts/predictions.ts';
import type { Transitions } from '../../../../shared/policies/transitions.ts';
import type { Driver } from '../../../methods/contract.ts';
import { type CoresetSettings, learnRound } from '../../../methods/planning/learn.ts';
import { type History, type Model, modelFeatures } from '../../../methods/planning/model.ts';
import { posteriorsOf, varianceAt } from '../../../methods/planning/regression.ts';
import { eachRow } from '../../../methods/planning/space.ts';
import { assignFolds } from '../../../numeric/folds.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { normalQuantile } from '../../../numeric/normal.ts';
import type { Random } from '../../../numeric/random.ts';
import { rowsWhere } from '../../../numeric/rows.ts';
import { goesOn, type Setting, stepsOf } from './frame.ts';

/** `rows` is [1], and the others are [outputs]. */
export type HeldOutScores = Record<'rows' | 'rmse' | 'baselineRmse' | 'coverage', Float64Array>;

const FOLDS = 5;
const FEWEST_ROWS = 25;
const MOST_SCORED = 2000;

/** A fifth of the episodes. Where there are too few of them, the last fifth of the steps. */
function heldOutRows(batch: Transitions, going: Int32Array, random: Random): Set<number> {
  const groups = going.map((row) => batch.episodes[row]);
  if (new Set(groups).size < FOLDS) return new Set(going.subarray(going.length - Math.floor(going.length / FOLDS)));
  // The last fold never has the longest episode.
  const folds = assignFolds(going.length, FOLDS, random, { groups });
  return new Set(going.filter((_, index) => folds[index] === FOLDS - 1));
}

function score(setting: Setting, model: Model, heldOut: Float64Array): HeldOutScores {
  const { pointWidth, outputs } = setting.space;
  const every = eachRow(setting.space, heldOut);
  const rows = every.filter((_, index) => index % Math.ceil(every.length / MOST_SCORED) === 0);
  const { at } = modelFeatures(setting, model);
  const posteriors = posteriorsOf(model.going);
  const reach = normalQuantile((1 + DEFAULT_LEVEL) / 2);
  const [squares, baselineSquares, inside] = [0, 1, 2].map(() => new Float64Array(outputs));
  for (const row of rows) {
    const features = at(row);
    for (const [output, posterior] of posteriors.entries()) {
      const error = row[pointWidth + output] - dot(posterior.mean, features);
      squares[output] += error ** 2;
      baselineSquares[output] += (row[pointWidth + output] - model.going.centres[output]) ** 2;
      inside[output] += Number(error ** 2 <= reach ** 2 * (varianceAt(posterior, features) + posterior.noiseStd ** 2));
    }
  }
  const root = (totals: Float64Array): Float64Array => totals.map((total) => Math.sqrt(total / rows.length));
  return {
    rows: Float64Array.of(rows.length),
    rmse: root(squares),
    baselineRmse: root(baselineSquares),
    coverage: inside.map((count) => count / rows.length),
  };
}

/** Learns the round again without some of the batch, thinning included. Undefined if the batch is too small. */
export async function checkOneStep(
  setting: Setting,
  parent: History,
  batch: Transitions,
  coreset: CoresetSettings | undefined,
  driver: Driver,
): Promise<HeldOutScores | undefined> {
  const going = rowsWhere(batch.rewards.length, (row) => goesOn(batch, row));
  if (going.length < FEWEST_ROWS) return undefined;
  const heldOut = heldOutRows(batch, going, driver.random('split'));
  const { model } = await learnRound(
    setting,
    parent,
    stepsOf(setting, batch, (row) => !heldOut.has(row)),
    coreset,
    driver,
  );
  return score(setting, model, stepsOf(setting, batch, (row) => heldOut.has(row)).going);
}
