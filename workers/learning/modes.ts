/** The discrete modes of a quantized network err more than the analytic one, so each is calibrated and scored apart. */
import { type Arrays, nest } from '../../shared/arrays.ts';
import type { DiscreteMode } from '../../shared/contracts/predictions.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';
import type { MethodContext } from '../methods/contract.ts';
import { inMode, QUANTIZED_WEIGHTS } from '../methods/quantized/posterior.ts';
import { calibrateFinal, calibrateHeldOut } from './calibrate.ts';
import type { TrainedModel } from './contract.ts';
import type { Examples } from './examples.ts';
import { type Fitted, predictOnce, scoreHeldOut } from './fitting.ts';
import { createOutput, type Internals, type OutputSettings } from './internals.ts';

interface Training {
  examples: Examples;
  fitted: Fitted;
  plan: TrainingPlan;
  /** [features], from 0 to 1. */
  relevance: number[];
}

/** Any other model stays as it is. */
export async function withModes(
  model: TrainedModel,
  training: Training,
  context: MethodContext,
): Promise<TrainedModel> {
  if (training.fitted.fit.posterior.kind !== QUANTIZED_WEIGHTS) return model;
  const { summary, internals, arrays } = model;
  const sample = await calibrateMode('sample', training, context);
  const map = await calibrateMode('map', training, context);
  return {
    summary: { ...summary, validation: { ...summary.validation, modes: { sample: sample.report, map: map.report } } },
    internals: { ...(internals as Internals), modes: { sample: sample.output, map: map.output } },
    arrays: { ...arrays, ...sample.arrays, ...map.arrays },
  };
}

async function calibrateMode(
  mode: DiscreteMode,
  { examples, fitted: analytic, plan, relevance }: Training,
  context: MethodContext,
): Promise<{ report: Evaluation; output: OutputSettings; arrays: Arrays }> {
  const { problem } = analytic.heldOut;
  const trial = inMode(await analytic.folds[0].posterior(), mode);
  const heldOut = { problem, mixture: await predictOnce(trial, problem.inputs, context.device) };
  const fitted = { ...analytic, heldOut, fit: { posterior: inMode(analytic.fit.posterior, mode) } };
  const { settings, arrays } = calibrateHeldOut(examples, fitted, plan, context.driver.random('calibration'));
  return {
    report: scoreHeldOut(heldOut, createOutput(settings, arrays)),
    output: await calibrateFinal(examples, fitted, { plan, settings, relevance }, context),
    arrays: nest(`${mode}/output`, arrays),
  };
}
