import type { Optimizer } from '../../../shared/contracts/methods/particles.ts';
import type { Device } from '../../engine/device.ts';
import { LIKELIHOODS } from '../../networks/likelihoods.ts';
import { buildModel, type Model, type ModelSettings } from '../../networks/model.ts';
import { scaleTargets } from '../../networks/target-scaling.ts';
import { Batches } from '../../particles/batches.ts';
import { chooseBlockSize } from '../../particles/blocks.ts';
import { type Folds, makeFolds, rowsOfFold } from '../../particles/folds.ts';
import type { Trial } from '../../particles/held-out.ts';
import { Placement } from '../../particles/placement.ts';
import type { Examples } from '../../particles/rows.ts';
import type { MethodContext, Problem } from '../contract.ts';
import {
  defaultBatchSize,
  defaultLearningRate,
  defaultOptimizer,
  defaultSteps,
  defaultWeightDecay,
} from './defaults.ts';
import { layerWidths, networkSettings } from './network-settings.ts';

/** What every particle method trains with. */
export interface SetUp {
  model: Model;
  examples: Examples;
  placement: Placement;
  /** For work on all particles at once. */
  device: Device;
  batches: Batches;
  optimizer: Optimizer;
  /** At its peak. */
  learningRate: number;
  weightDecay: number;
  updates: number;
  folds: Folds;
  /** How many consecutive particles leave out the same fold. Those that are left over start again at the first. */
  particlesPerFold: number;
  warnings: string[];
}

interface SetUpOptions {
  particles: number;
  steps?: number;
  batchSize?: number;
  optimizer?: Optimizer;
  learningRate?: number;
  weightDecay?: number;
}

/** Each particle leaves out its own fold, all of them leave out the same one, or none leaves out any. */
type HoldOut = 'own-fold' | 'shared-fold' | 'none';

export function setUp(
  problem: Problem,
  options: SetUpOptions,
  holdOut: HoldOut,
  { driver, device, devices = [device] }: MethodContext,
): SetUp {
  const { rows } = problem.inputs;
  const { model, examples, warnings } = modelFor(problem, networkSettings(problem));
  const { network } = model.settings;
  const hidden = layerWidths(network);
  const isGrid = network.trunk !== undefined;
  const optimizer = options.optimizer ?? defaultOptimizer(hidden);
  const isShared = holdOut === 'shared-fold' || options.particles === 1;
  const strata = problem.outcome.task === 'classification' ? problem.outcome.labels : undefined;
  const wanted = isShared ? sharedFoldCount(rows) : ownFoldCount(options.particles);
  const folds = makeFolds(rows, wanted, { groups: problem.groups, strata }, driver.random('folds'));
  const particlesPerFold = isShared ? options.particles : Math.max(1, Math.floor(options.particles / folds.count));
  const ranges = Array.from({ length: options.particles }, (_, particle) => {
    if (holdOut === 'none') return { first: 0, length: rows };
    const fold = Math.floor(particle / particlesPerFold) % folds.count;
    return { first: folds.starts[fold + 1], length: rows - rowsOfFold(folds, fold).length };
  });
  const batchSize = Math.min(
    options.batchSize ?? defaultBatchSize(rows, isGrid),
    ...ranges.map(({ length }) => length),
  );
  const blockSize = chooseBlockSize(model.architecture, batchSize, options.particles);
  return {
    model,
    examples,
    // A lone block gains nothing from another thread.
    placement: new Placement({
      count: options.particles,
      devices: blockSize < options.particles ? devices : [device],
      blockSize,
    }),
    device,
    batches: new Batches(examples, folds.order, ranges, batchSize, driver.random('batches')),
    optimizer,
    learningRate: options.learningRate ?? defaultLearningRate(optimizer, hidden, isGrid),
    weightDecay: options.weightDecay ?? defaultWeightDecay(rows),
    updates: options.steps ?? defaultSteps(rows, optimizer),
    folds,
    particlesPerFold,
    warnings,
  };
}

/** No particle gives up more than a fifth of the rows for the sake of validating on all of them. */
const LEAST_FOLDS = 5;

const MOST_FOLDS = 10;

/** The most folds that the particles share evenly, if any number does. */
function ownFoldCount(particles: number): number {
  for (let folds = MOST_FOLDS; folds > LEAST_FOLDS; folds--) if (particles % folds === 0) return folds;
  return LEAST_FOLDS;
}

/** One fold must be enough to choose a step and a spread by: an eighth of the rows, or up to a third of a few. */
function sharedFoldCount(rows: number): number {
  return Math.max(3, Math.min(8, Math.floor(rows / 15)));
}

/** Each fold that is left out, with its particles' draws. `weights` is [particles, draws of each, weights]. */
export function trialsOf({ placement, folds, particlesPerFold }: SetUp, weights: Float32Array): Trial[] {
  return Array.from({ length: Math.min(folds.count, placement.count / particlesPerFold) }, (_, fold) => ({
    weights: placement.part(weights, { first: fold * particlesPerFold, size: particlesPerFold }),
    rows: rowsOfFold(folds, fold),
  }));
}

/** @param mayWarp whether a network with hidden layers may predict a heavy-tailed target on a compressed scale */
export function modelFor(
  problem: Problem,
  network: ModelSettings['network'],
  mayWarp = true,
): Pick<SetUp, 'model' | 'examples' | 'warnings'> {
  const { inputs, outcome, likelihood = 'gaussian' } = problem;
  const examplesOf = (observed: Float32Array): Examples => ({ rows: inputs.rows, inputs: inputs.values, observed });
  if (outcome.task === 'classification') {
    const model = buildModel({ network, head: { task: 'classification', classes: outcome.classes } });
    return { model, examples: examplesOf(new Float32Array(outcome.labels)), warnings: [] };
  }
  const { view } = LIKELIHOODS[likelihood];
  const { scalings, observed, strays } = scaleTargets(
    outcome.values,
    outcome.targets,
    view,
    mayWarp && layerWidths(network).length > 0,
  );
  const warning = `The networks trained with ${strays} of the target's values pulled in, for lying far beyond all others. Check the extremes for errors.`;
  return {
    model: buildModel({ network, head: { task: 'regression', likelihood, scalings } }),
    examples: examplesOf(observed),
    warnings: strays > 0 ? [warning] : [],
  };
}
