import { nest } from '../../shared/arrays.ts';
import type { Field } from '../../shared/contracts/columns.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import type { Importance, Validation } from '../../shared/contracts/validation.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Table } from '../../shared/tables/table.ts';
import { fitSupport } from '../features/support.ts';
import type { Driver, Inputs, MethodContext, Problem } from '../methods/contract.ts';
import { concatenate } from '../numeric/rows.ts';
import { sum } from '../numeric/statistics.ts';
import { associations as measureAssociations } from './association.ts';
import { calibrateFinal, calibrateHeldOut } from './calibrate.ts';
import { leakWarnings, skillWarnings } from './cautions.ts';
import type { TrainedModel } from './contract.ts';
import { type Examples, readExamples } from './examples.ts';
import { explain } from './findings.ts';
import { isFiniteThroughout } from './finite.ts';
import { fitAndHoldOut, scoreHeldOut } from './fitting.ts';
import { permutationImportance } from './importance.ts';
import { createOutput, type Internals } from './internals.ts';
import { withModes } from './modes.ts';
import type { Inheritance } from './priors/stored.ts';

/** From a table to a model. */
export async function trainModel(table: Table, plan: TrainingPlan, context: MethodContext): Promise<TrainedModel> {
  return trainOn(await examplesOf(table, plan, context.driver), plan, context);
}

export function examplesOf(
  table: Table,
  plan: TrainingPlan,
  driver: Driver,
  inherited?: Inheritance,
): Promise<Examples> {
  return readExamples(table, plan, driver.random('examples'), inherited);
}

/** Fits, recalibrates, and reports on rows that the fit did not see. It leaves `examples` as they are. */
export async function trainOn(examples: Examples, plan: TrainingPlan, context: MethodContext): Promise<TrainedModel> {
  const { driver } = context;
  const { problem, features, encodings, encoder, classes, droppedRows } = examples;
  const fitted = await fitAndHoldOut(examples, plan, context);
  const { settings, arrays } = calibrateHeldOut(examples, fitted, plan, driver.random('calibration'));
  // An array has no order to put rows in, and one pixel says next to nothing.
  const spans = encoder.spans.map((span, feature) =>
    ['array', 'pixel'].includes(encodings[feature].kind) ? undefined : span,
  );
  const associations = measureAssociations(problem, spans, driver.random('associations'));
  const validation: Validation = {
    ...scoreHeldOut(fitted.heldOut, createOutput(settings, arrays)),
    split: fitted.split,
    trainingRows: problem.inputs.rows,
    droppedRows,
    ...(problem.unlabelled && { unlabelledRows: problem.unlabelled.rows }),
    calibrated: plan.calibrate,
    importance: await permutationImportance(examples, fitted, { settings, associations }, context),
  };
  const { posterior, findings = {} } = fitted.fit;
  const insights = { ...fitted.fit.insights, ...explain(findings, examples, plan) };
  const stakes = stakesOf(features, validation.importance);
  const relevance = stakes.map((stake, feature) => Math.max(stake, associations[feature]));
  const internals: Internals = {
    encodings,
    stakes,
    posterior: { kind: posterior.kind, settings: posterior.settings },
    output: await calibrateFinal(examples, fitted, { plan, settings, relevance }, context),
  };
  if (!isFiniteThroughout([validation, insights, internals.output])) throw diverged();
  const warnings = [
    ...examples.warnings,
    ...(fitted.fit.warnings ?? []),
    ...leakWarnings(features, associations),
    ...skillWarnings(validation, fitted.heldOut, settings, driver.random('skill')),
  ];
  const { task, method, targets } = plan;
  const model = {
    summary: { task, method, targets, features, classes, validation, insights, warnings },
    internals,
    arrays: {
      ...nest('posterior', posterior.arrays),
      ...nest('support', fitSupport(seenInputs(problem), driver.random('support'), problem.grid)),
      ...nest('output', arrays),
    },
  };
  return withModes(model, { examples, fitted, plan, relevance }, context);
}

function seenInputs({ inputs, unlabelled }: Problem): Inputs {
  if (!unlabelled) return inputs;
  return { ...inputs, rows: inputs.rows + unlabelled.rows, values: concatenate([inputs.values, unlabelled.values]) };
}

/** Under Gaussian noise, a feature's importance is the variance that it explains over that of the noise. */
function stakesOf(features: Field[], importance: Importance[]): number[] {
  const gains = new Map(importance.map((entry) => [entry.feature, Math.max(0, entry.importance)]));
  const total = 1 + sum([...gains.values()]);
  return features.map(({ name }) => (gains.get(name) ?? 0) / total);
}

function diverged(): CredenceError {
  return new CredenceError(
    'diverged',
    'Training diverged: the answers for held-out rows are not finite numbers. ' +
      'Look for extreme values in the data, or try another method or a smaller options.learningRate.',
  );
}
