import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import { shapedGrid } from '../../../shared/networks/grid.ts';
import { answersByPlace, DEFAULT_HEAD, normalizationOf, trunkOf } from '../../../shared/networks/trunk.ts';
import { planEmbedding } from '../../networks/embeddings.ts';
import type { ModelSettings } from '../../networks/model.ts';
import type { Problem } from '../contract.ts';
import { defaultHidden } from './defaults.ts';

/** The network that a problem names, with everything that it leaves open filled in. */
export function networkSettings(problem: Problem): ModelSettings['network'] {
  const { network = { type: 'mlp' }, inputs, continuous, outcome } = problem;
  const { width, rows } = inputs;
  if (network.type === 'linear') return { width, hidden: [], activation: 'silu' };
  const style = { activation: network.activation ?? 'silu', normalization: normalizationOf(network) };
  if (isGridNetwork(network)) {
    const trunk = trunkOf(network, problem.grid ?? shapedGrid(network, network.inputShape ?? [width]));
    const isByPlace = outcome.task === 'regression' && answersByPlace(trunk, outcome.targets);
    return { width, trunk, isByPlace, hidden: network.hidden ?? DEFAULT_HEAD, ...style };
  }
  const { hidden = defaultHidden(rows), embedding = 'none' } = network;
  const planned = embedding === 'none' ? undefined : planEmbedding(embedding, inputs, continuous);
  return { width, hidden, ...style, embedding: planned, isGated: true };
}

/** The widths of all hidden layers, by which an optimiser and its rate are chosen. None for a linear network. */
export function layerWidths({ trunk, hidden }: ModelSettings['network']): number[] {
  if (!trunk) return hidden;
  return [...(trunk.type === 'vit' ? [trunk.tokenSize] : trunk.channels), ...hidden];
}
