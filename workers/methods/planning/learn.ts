/** One round of Algorithm 1 of Chakraborty et al.: add the rows, fit, thin, and condition on what is left. */
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import type { Driver } from '../contract.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import { fitClassification } from '../linear/evidence.ts';
import { designAt, type Features } from './basis.ts';
import { coresetSize, thinRows } from './coreset.ts';
import { type Frame, flatten, type History, type Model, modelFeatures, type Steps, unflatten } from './model.ts';
import { fitRegression, momentsOf, posteriorsOf, standardOutputs } from './regression.ts';
import { type Bounds, eachRow, inputScaling, outputScaling, type Space, writeInputs } from './space.ts';
import { measureSupport } from './support.ts';

export interface CoresetSettings {
  round: number;
  growth: number;
  size?: number;
}

type Fitted = Pick<Model, 'scaling' | 'basis' | 'going' | 'ending' | 'hazard' | 'support'>;

/** The network, the hazard and the support each see at most this many rows of a kind. */
const SAMPLED_ROWS = 4000;

function sample({ rowWidth }: Space, rows: Float64Array, random: Random): Float64Array {
  const count = rows.length / rowWidth;
  return count > SAMPLED_ROWS ? takeRows(rows, rowWidth, random.permutation(count).subarray(0, SAMPLED_ROWS)) : rows;
}

function widen(space: Space, visited: Bounds, rows: Float64Array): Bounds {
  const [lower, upper] = [visited.lower.slice(), visited.upper.slice()];
  for (const row of eachRow(space, rows)) {
    for (let column = 0; column < space.states; column++) {
      lower[column] = Math.min(lower[column], row[column]);
      upper[column] = Math.max(upper[column], row[column]);
    }
  }
  return { lower, upper };
}

function extend(space: Space, { rows, seen, visited, basis }: History, batch: Steps): History {
  const counted = (kind: keyof Steps): Float64Array =>
    Float64Array.of(seen[kind][0] + batch[kind].length / space.rowWidth);
  return {
    rows: { going: concatenate([rows.going, batch.going]), ending: concatenate([rows.ending, batch.ending]) },
    seen: { going: counted('going'), ending: counted('ending') },
    visited: widen(space, widen(space, visited, batch.going), batch.ending),
    basis,
  };
}

/** A logistic regression. Its intercept is corrected for the different shares of the two kinds that `rows` holds. */
function* fitHazard(features: Features, rows: Steps, seen: History['seen']): Work<Model['hazard']> {
  if (rows.ending.length === 0) return { mean: new Float64Array(), factor: new Float64Array() };
  const design = designAt(features, concatenate([rows.going, rows.ending]));
  const labels = new Float64Array(design.rows).fill(1, rows.going.length / features.space.rowWidth);
  const { means, factors } = yield* fitClassification(design, labels, 2);
  if (rows.going.length > 0)
    means[design.size - 1] += Math.log(rows.going.length / seen.going[0] / (rows.ending.length / seen.ending[0]));
  return { mean: means, factor: factors };
}

function* trainBasis(
  { space, basis }: Frame,
  { scaling, basis: { parameters } }: Pick<Model, 'scaling' | 'basis'>,
  rows: Float64Array,
): Work<Float64Array> {
  if (!basis.train || rows.length === 0) return parameters;
  const points = eachRow(space, rows);
  const inputs = new Float64Array(points.length * space.inputs);
  for (const [row, point] of points.entries()) writeInputs(space, scaling, point, inputs.subarray(row * space.inputs));
  return yield* basis.train(parameters, inputs, standardOutputs(space, outputScaling(space, rows), rows));
}

function* fitModel(frame: Frame, { rows, seen, basis: previous }: History, random: Random): Work<Fitted> {
  const { space } = frame;
  const scaling = inputScaling(space, concatenate([rows.going, rows.ending]));
  const sampled = { going: sample(space, rows.going, random), ending: sample(space, rows.ending, random) };
  const basis = { parameters: yield* trainBasis(frame, { scaling, basis: previous }, sampled.going) };
  const features = modelFeatures(frame, { scaling, basis });
  return {
    scaling,
    basis,
    going: yield* fitRegression(features, frame.basis.groups, rows.going),
    ending: yield* fitRegression(features, frame.basis.groups, rows.ending),
    hazard: yield* fitHazard(features, sampled, seen),
    support: yield* measureSupport(features, concatenate([sampled.going, sampled.ending])),
  };
}

/** Thins one kind of row in `model`, and gives its discrepancy. The noise and the prior stay as all the rows chose them. */
async function condense(
  frame: Frame,
  model: Model,
  kind: keyof Steps,
  { round, growth, size }: CoresetSettings,
  driver: Driver,
): Promise<number | undefined> {
  const features = modelFeatures(frame, model);
  const regression = model[kind];
  const limits = {
    size: size ?? coresetSize(model.seen[kind][0], growth, features.size),
    tolerance: round ** -(1 + growth),
  };
  if (model.rows[kind].length <= limits.size * frame.space.rowWidth) return undefined;
  const { kept, discrepancy } = await thinRows(
    features,
    posteriorsOf(regression),
    model.rows[kind],
    limits,
    driver.stage('thinning', 0.9),
  );
  model.rows[kind] = kept;
  model[kind] = {
    ...regression,
    ...(await runWork(driver.stage('posterior', 0.1), () => momentsOf(features, regression, kept))),
  };
  return discrepancy;
}

/** Without `coreset` every row is kept. `discrepancy` is that of the steps that went on, if some of them were dropped. */
export async function learnRound(
  frame: Frame,
  parent: History,
  batch: Steps,
  coreset: CoresetSettings | undefined,
  driver: Driver,
): Promise<{ model: Model; discrepancy?: number }> {
  const history = extend(frame.space, parent, batch);
  const fitted = await runWork(driver.stage('fit', coreset ? 0.3 : 1), function* (random) {
    return flatten(yield* fitModel(frame, history, random));
  });
  const model = { ...history, ...unflatten<Fitted>(fitted) };
  if (!coreset) return { model };
  const discrepancy = await condense(frame, model, 'going', coreset, driver.stage('coreset', 0.6));
  await condense(frame, model, 'ending', coreset, driver.stage('endings', 0.1));
  return { model, discrepancy };
}
