/** Refuses a network that does not fit the features, the options or the limits. */
import type { Limits } from '../../shared/config.ts';
import type { Column } from '../../shared/contracts/columns.ts';
import type { MethodEntry } from '../../shared/contracts/methods/entry.ts';
import { isGridNetwork, type Network } from '../../shared/contracts/networks.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import { CredenceError } from '../../shared/errors.ts';
import { gridOf, sizeOfGrid } from '../../shared/networks/grid.ts';
import { denseWeights, sizeOfTrunk } from '../../shared/networks/size.ts';
import { DEFAULT_HEAD, normalizationOf, trunkOf } from '../../shared/networks/trunk.ts';
import { sizeOfShape } from '../../shared/tables/spellings/arrays.ts';
import { checkLastLayer } from './last-layer.ts';

/** What the size of a network is reckoned from, before its features are encoded. */
const ASSUMED = { hidden: [64, 64], inputsPerCategory: 64 };
/** In float32 values: 2 GB for the activations of a batch, and as much for the arrays of all rows. */
const MOST_VALUES = 2 ** 29;
/** Held-out rows go through a network this many at a time. */
const LEAST_ROWS_AT_ONCE = 128;

export interface Dimensions {
  features: Column[];
  rows: number;
  outputs: number;
}

export function checkNetwork(method: MethodEntry, plan: TrainingPlan, dimensions: Dimensions, limits: Limits): void {
  const { network = { type: 'mlp' }, options } = plan;
  if (options.batchSize === 1 && normalizationOf(network)) {
    throw new CredenceError(
      'invalid-request',
      'Batch normalisation needs two or more rows in a batch. Raise "options.batchSize", or set ' +
        '"network.normalization" to {"type": "none"}.',
    );
  }
  checkArrays(network, dimensions, limits);
  checkLastLayer(method, network, dimensions.features);
  const { weights, activations } = sizeOf(network, dimensions, method.defaultHidden);
  const refusal = method.networkRefusal?.(weights, dimensions.rows);
  if (refusal) throw tooLarge(`Method "${method.name}" ${refusal}`);
  const copies = method.weightCopies?.(options) ?? 1;
  if (weights * copies > limits.weights) {
    throw tooLarge(
      `The job would hold ${copies} copies of ${weights} weights, over the limit of ${limits.weights} (CREDENCE_MAX_WEIGHTS). ` +
        'Use fewer particles or a smaller network.',
    );
  }
  const rowsAtOnce = Math.max(LEAST_ROWS_AT_ONCE, Math.min(dimensions.rows, Number(options.batchSize ?? 0)));
  if (activations * rowsAtOnce > MOST_VALUES) {
    throw tooLarge(
      `The network would hold ${activations} activations for each of ${rowsAtOnce} rows at once, over the limit of ` +
        `${MOST_VALUES}. Use a smaller grid, network or "options.batchSize".`,
    );
  }
}

export function checkArrays(network: Network, { features, rows }: Dimensions, limits: Limits): void {
  const values = features.reduce((sum, { shape }) => sum + (shape ? sizeOfShape(shape) : 0), 0);
  if (values > limits.columns && !isGridNetwork(network)) {
    throw tooLarge(
      `The array columns hold ${values} values a row, over the limit of ${limits.columns} (CREDENCE_MAX_COLUMNS). ` +
        'Leave them out of "features", or choose a "network" that reads a grid, such as "cnn".',
    );
  }
  if (values * rows > MOST_VALUES) {
    throw tooLarge(
      `The array columns hold ${values} values in each of ${rows} rows, over the limit of ${MOST_VALUES} in all. ` +
        'Use fewer rows or smaller arrays.',
    );
  }
}

export function sizeOf(
  network: Network,
  { features, outputs }: Omit<Dimensions, 'rows'>,
  defaultHidden = ASSUMED.hidden,
): { weights: number; activations: number } {
  const inputs = features.reduce((sum, column) => sum + inputsOf(column), 0);
  if (!isGridNetwork(network)) {
    const hidden = network.type === 'linear' ? [] : (network.hidden ?? defaultHidden);
    return { weights: denseWeights([inputs, ...hidden, outputs]), activations: 0 };
  }
  const grid = gridOf(network, features);
  const trunk = sizeOfTrunk(trunkOf(network, grid));
  const head = denseWeights([trunk.outputs + inputs - sizeOfGrid(grid), ...(network.hidden ?? DEFAULT_HEAD), outputs]);
  return { weights: trunk.weights + head, activations: trunk.activations };
}

export function inputsOf({ type, distinct, shape = [] }: Column): number {
  return type === 'category' ? Math.min(distinct, ASSUMED.inputsPerCategory) : sizeOfShape(shape);
}

function tooLarge(detail: string): CredenceError {
  return new CredenceError('limit-exceeded', detail);
}
