/** Refuses a last layer that is sure to be too wide for a method. The worker checks again, when features are encoded. */
import type { Column } from '../../shared/contracts/columns.ts';
import type { MethodEntry } from '../../shared/contracts/methods/entry.ts';
import { isGridNetwork, type Network } from '../../shared/contracts/networks.ts';
import { CredenceError } from '../../shared/errors.ts';
import { gridFields, gridOf } from '../../shared/networks/grid.ts';
import { sizeOfTrunk } from '../../shared/networks/size.ts';
import { trunkOf } from '../../shared/networks/trunk.ts';
import { sizeOfShape } from '../../shared/tables/spellings/arrays.ts';

export function checkLastLayer({ name, maxLastLayerInputs }: MethodEntry, network: Network, features: Column[]): void {
  if (maxLastLayerInputs === undefined) return;
  const inputs = leastLastLayerInputs(network, features);
  if (inputs <= maxLastLayerInputs) return;
  const remedy =
    network.type === 'linear'
      ? 'List fewer "features", or choose a "network" with a hidden layer.'
      : 'End "network.hidden" with a narrower layer, such as 64.';
  throw new CredenceError(
    'limit-exceeded',
    `Method "${name}" takes a last layer of at most ${maxLastLayerInputs} inputs, and this one has at least ${inputs}. ${remedy}`,
  );
}

/** The hidden layers that a job leaves to the method count as narrow. */
function leastLastLayerInputs(network: Network, features: Column[]): number {
  if (network.type === 'linear') return leastInputs(features);
  if (!isGridNetwork(network) || network.hidden?.length !== 0) return network.hidden?.at(-1) ?? 0;
  const inGrid = new Set(gridFields(features));
  const { outputs } = sizeOfTrunk(trunkOf(network, gridOf(network, features)));
  return outputs + leastInputs(features.filter((column) => !inGrid.has(column)));
}

/** Training may leave out a constant column, text, or a category whose values hardly repeat, so these do not count. */
function leastInputs(features: Column[]): number {
  const kept = features.filter(({ type, distinct }) => distinct > 1 && type !== 'text' && type !== 'category');
  return kept.reduce((sum, { shape = [] }) => sum + sizeOfShape(shape), 0);
}
