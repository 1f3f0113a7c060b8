import type { DiscreteMode } from '../../../shared/contracts/predictions.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Posterior } from '../contract.ts';
import { layoutOf, type QuantizedNetwork, type RealName, realParts } from './layout.ts';
import { pack } from './packing.ts';
import { drawWeights, likeliestWeights, type StoredMoments } from './weights.ts';

export const QUANTIZED_WEIGHTS = 'quantized-weights';

export interface QuantizedSettings {
  network: QuantizedNetwork;
  /** Never stored: `inMode` sets it. When absent, the answers are analytic. */
  mode?: DiscreteMode;
}

/** Under the name of each discrete mode lie its networks, packed. In `map`, `mapScales` replace the `outputScales`. */
export type QuantizedArrays = StoredMoments &
  Record<DiscreteMode, Uint8Array> &
  Record<'reals' | 'mapScales', Float32Array>;

export function quantizedWeights(
  network: QuantizedNetwork,
  learnt: StoredMoments & { reals: Float32Array },
  draws: number,
  random: Random,
): Posterior<QuantizedSettings> {
  const { levels } = network;
  const drawn = Array.from({ length: draws }, () => pack(drawWeights(learnt, levels, random), levels));
  const arrays: QuantizedArrays = {
    ...learnt,
    mapScales: learnt.reals.slice(-layoutOf(network).reals.outputScales),
    map: pack(likeliestWeights(learnt, levels), levels),
    sample: concatenate(drawn),
  };
  return { kind: QUANTIZED_WEIGHTS, settings: { network }, arrays };
}

export function realsOf({ network, mode }: QuantizedSettings, stored: QuantizedArrays): Record<RealName, Float32Array> {
  const reals = realParts(layoutOf(network), (start, length) => stored.reals.slice(start, start + length));
  return mode === 'map' ? { ...reals, outputScales: stored.mapScales } : reals;
}

/** The same posterior, to be answered by networks of definite weights. */
export function inMode<Stored extends { settings: unknown }>(posterior: Stored, mode: DiscreteMode): Stored {
  return { ...posterior, settings: { ...(posterior.settings as QuantizedSettings), mode } };
}
