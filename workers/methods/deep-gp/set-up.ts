/** From a problem and its options to an objective and a plan of training. */
import { DEEP_GP_DEFAULTS, type RobustDgpOptions } from '../../../shared/contracts/methods/deep-gp.ts';
import { scaleTargets, type TargetScaling } from '../../networks/target-scaling.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Driver, Inputs, RegressionOutcome } from '../contract.ts';
import { MANY_ROWS } from '../particles/defaults.ts';
import { batchesOf } from '../variational/loop.ts';
import { fixedScale } from '../variational/noise.ts';
import type { Objective } from './objective.ts';
import type { Structure } from './parameters.ts';
import { projectionFor } from './start.ts';
import { type Training, workOfRow } from './training.ts';

export interface DeepGpSetUp {
  objective: Objective;
  workload: Training;
  scalings: TargetScaling[];
  warnings: string[];
}

/** Under a robust loss, a target's unit is at most this many times the spread that its quartiles suggest. */
const WIDEST_UNIT = 4;

export function setUpDeepGp(
  inputs: Inputs,
  outcome: RegressionOutcome,
  options: RobustDgpOptions,
  driver: Driver,
): DeepGpSetUp {
  const { rows } = inputs;
  const { loss, lossPower = DEEP_GP_DEFAULTS.lossPower, klWeight, noiseStd, learningRate } = options;
  const structure = structureFor(inputs, outcome.targets, options);
  const { scalings, observed, strays } = standardise(outcome, loss !== 'nll');
  const objective: Objective = {
    ...structure,
    rows,
    projection: projectionFor(structure, inputs, driver.random('projection')),
    loss,
    lossPower,
    orders: ordersFor(structure.widths.length - 1, options),
    klWeight,
    noiseFloors: scalings.map(
      (scaling) => (noiseStd === undefined ? scaling.noiseFloor : fixedScale(noiseStd, scaling)) ** 2,
    ),
    isNoiseLearnt: noiseStd === undefined,
  };
  const batchSize = Math.min(options.batchSize ?? (rows < MANY_ROWS ? 128 : 256), rows);

  const examples = { rows, inputs: inputs.values, observed };
  const workload = {
    batches: batchesOf(examples, batchSize, driver.random('batches')),
    updates: options.steps ?? Math.round(clamp(40 * Math.sqrt(rows), 1500, 10_000)),
    workPerUpdate: batchSize * workOfRow(structure),
    learningRate,
    warmupFraction: options.warmupFraction,
  };
  const warning = `The model trained with ${strays} of the target's values pulled in, for lying far beyond all others. Check the extremes for errors.`;
  return { objective, workload, scalings, warnings: strays > 0 ? [warning] : [] };
}

function structureFor({ rows, width }: Inputs, targets: number, options: RobustDgpOptions): Structure {
  const { widestInner } = DEEP_GP_DEFAULTS;
  // An inner layer that is narrower than the table hides some of the inputs from the layers after it.
  const { layers = width > widestInner && options.innerWidth === undefined ? 1 : 2 } = options;
  const {
    innerWidth = Math.min(width, widestInner),
    inducingPoints = rows < MANY_ROWS ? 64 : DEEP_GP_DEFAULTS.mostInducingPoints,
  } = options;
  return {
    widths: [width, ...new Array<number>(layers - 1).fill(innerWidth), targets],
    inducingPoints: Math.min(inducingPoints, rows),
  };
}

function ordersFor(layers: number, { divergence, divergenceOrder, divergenceLayers }: RobustDgpOptions): number[] {
  const order = divergence === 'kl' ? 1 : (divergenceOrder ?? DEEP_GP_DEFAULTS.divergenceOrder);
  return Array.from({ length: layers }, (_, layer) => (divergenceLayers === 'last' && layer < layers - 1 ? 1 : order));
}

/** Wild values would set the standard deviation, and leave the signal far smaller than the prior expects. */
function standardise({ values, targets }: RegressionOutcome, isRobust: boolean): ReturnType<typeof scaleTargets> {
  const plain = scaleTargets(values, targets, 'real', false);
  if (!isRobust) return plain;
  const robust = scaleTargets(values, targets, 'real', true);
  const scalings = robust.scalings.map(({ centre, scale, noiseFloor }, target) => {
    const unit = Math.min(plain.scalings[target].scale, WIDEST_UNIT * scale);
    return { centre, scale: unit, noiseFloor: (noiseFloor * scale) / unit };
  });
  const observed = robust.observed.map(
    (value, index) => (value * robust.scalings[index % targets].scale) / scalings[index % targets].scale,
  );
  return { scalings, observed, strays: robust.strays };
}
