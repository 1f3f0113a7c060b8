import { nest } from '../../../shared/arrays.ts';
import { PRUNING_RULES, type Pruning, type PruningPlan } from '../../../shared/contracts/methods/pruning.ts';
import type { Importance } from '../../../shared/contracts/validation.ts';
import type { Device } from '../../engine/device.ts';
import { Encoder } from '../../features/encoder.ts';
import type { MethodContext, Posterior, Problem } from '../../methods/contract.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { recalibrate } from '../calibrate.ts';
import type { Predictor, TrainedModel } from '../contract.ts';
import { predictOnce } from '../fitting.ts';
import { permutationImportance } from '../importance.ts';
import type { Internals } from '../internals.ts';
import { loadPredictor } from '../predictor.ts';
import { subProblem } from '../splits.ts';
import { LEAST_CALIBRATION_ROWS, pruningWarnings } from './cautions.ts';
import { measureCurves } from './curves.ts';
import { type Rows, sampleLabelled } from './labelled-rows.ts';
import { prunerFor } from './pruner.ts';

export interface PruningRows {
  validation: Rows;
  /** The model's own, for a Langevin phase. */
  training?: Rows;
}

/** Rows times classes, or times targets, bound the memory of their answers. */
const SAMPLE = { rows: 20_000, outputs: 200_000 };
const MOST_CURVE_ROWS = 2000;

/** From a model to a sparser one, with its own calibration and validation. */
export async function pruneModel(
  source: TrainedModel,
  plan: PruningPlan,
  rows: PruningRows,
  context: MethodContext,
): Promise<{ model: TrainedModel; pruning: Omit<Pruning, 'source'> }> {
  const { driver, device } = context;
  const { rule, ranking, fraction, isHeldOut } = plan;
  const { summary } = source;
  const stage = (name: string, share: number): MethodContext => ({ device, driver: driver.stage(name, share) });
  const most = Math.min(SAMPLE.rows, SAMPLE.outputs / (summary.classes ?? summary.targets).length);
  const sample = await sampleLabelled(source, rows.validation, most, driver.random('sample'));
  const langevinShare = plan.langevin ? 0.5 : 0;
  const { hasDeviations, pruned, count } = await prunerFor(
    source,
    plan,
    rows.training,
    stage('langevin', langevinShare),
  );

  const problem = subProblem(sample, drawSubset(driver.random('curve'), sample.inputs.rows, MOST_CURVE_ROWS));
  const rules = hasDeviations ? PRUNING_RULES : [rule];
  const fractions = [...new Set([0, fraction, ...plan.curveFractions])].sort((first, second) => first - second);
  const { output } = source.internals as Internals;
  const curves = await measureCurves(
    { rules, fractions, pruned, problem, output },
    stage('curves', 0.9 - langevinShare),
  );

  const counts = count(rule, fraction);
  const mayRecalibrate = plan.recalibrate && summary.validation.calibrated && counts.removed > 0;
  const recalibrated = mayRecalibrate && isHeldOut && sample.inputs.rows >= LEAST_CALIBRATION_ROWS;
  const pruning = { rule, ranking, fraction, ...counts, recalibrated, curveRows: problem.inputs.rows, curves };
  const posterior = pruned(rule, fraction);
  const sparse = { ...source, arrays: { ...source.arrays, ...nest('posterior', posterior.arrays) } };
  const model = recalibrated ? await withNewCalibration(sparse, posterior, sample, context) : sparse;

  const { evaluation, warnings } = await evaluate(model, rows.validation, device);
  const validation = {
    ...summary.validation,
    ...evaluation,
    split: isHeldOut ? ('hold-out' as const) : ('none' as const),
    importance: await importanceOn(sample, model, posterior, context),
  };
  warnings.unshift(...pruningWarnings(pruning, { isHeldOut, hasDeviations, rows: sample.inputs.rows }));
  // What training reported was of the weights that it left.
  return { model: { ...model, summary: { ...summary, validation, insights: {}, warnings } }, pruning };
}

async function withNewCalibration(
  model: TrainedModel,
  posterior: Posterior,
  problem: Problem,
  { driver, device }: MethodContext,
): Promise<TrainedModel> {
  const internals = model.internals as Internals;
  const heldOut = { problem, mixture: await predictOnce(posterior, problem.inputs, device) };
  const { settings: output, arrays } = recalibrate(internals.output, heldOut, driver.random('calibration'));
  return { ...model, internals: { ...internals, output }, arrays: { ...model.arrays, ...nest('output', arrays) } };
}

async function evaluate(model: TrainedModel, rows: Rows, device: Device): ReturnType<Predictor['evaluate']> {
  const predictor = await loadPredictor(model, device);
  try {
    return await predictor.evaluate(rows());
  } finally {
    await predictor.dispose();
  }
}

function importanceOn(
  problem: Problem,
  { summary, internals }: TrainedModel,
  posterior: Posterior,
  context: MethodContext,
): Promise<Importance[]> {
  const { encodings, stakes, output } = internals as Internals;
  const everyRow = Int32Array.from({ length: problem.inputs.rows }, (_, row) => row);
  return permutationImportance(
    { problem, features: summary.features, encodings, encoder: new Encoder(encodings) },
    { fit: { posterior }, folds: [{ rows: everyRow, posterior: () => posterior }] },
    { settings: output, associations: stakes },
    context,
  );
}
