/** What noisy K-FAC keeps for one layer, and the work on it that needs float64. */
import type { Damping } from '../../../shared/contracts/methods/natural-gradient.ts';
import type { GaussianPrior } from '../../../shared/contracts/methods/priors.ts';
import { priorVariances } from '../../networks/priors.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { sum } from '../../numeric/statistics.ts';
import { type DenseLayer, denseLayers } from '../variational/dense.ts';
import type { Named } from '../variational/loop.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { dampedSpectrum } from './kronecker.ts';

/** Its matrix is [units, inputs + 1]: the biases are the weights of a last input, which is constant. */
export interface KfacLayer extends DenseLayer {
  priorVariance: number;
  /** Chosen so that one prior variance serves the whole matrix, whatever that of the biases is. */
  constant: number;
}

type Side = 'input' | 'unit';
/** `gains` turn a gradient into a step, along the eigenvectors. */
type Name = 'mean' | 'stds' | 'gains' | `${Side}${'Factor' | 'Basis' | 'Values'}`;
export type LayerState<Values = Float32Array> = Named<Name, Values>;

export interface Dampers {
  damping: Damping;
  extraDamping: number;
  /** The weight of the divergence over the number of rows, now and at the end of its warm-up. */
  klPerRow: number;
  finalKlPerRow: number;
}

/** A factor of this size takes about as long to decompose as the updates between two refreshes do. */
const CHEAP_SIZE = 50;

export function kfacLayers(network: SingleNetwork, prior: GaussianPrior): KfacLayer[] {
  const variances = priorVariances(prior, network);
  return denseLayers(network).map((layer) => {
    const priorVariance = variances[layer.matrixStart];
    return { ...layer, priorVariance, constant: Math.sqrt(variances[layer.biasStart] / priorVariance) };
  });
}

export function layerShapes({ inputs, units }: KfacLayer): LayerState<number[]> {
  const [matrix, ofInputs, ofUnits] = [
    [units, inputs + 1],
    [inputs + 1, inputs + 1],
    [units, units],
  ];
  const input = { inputFactor: ofInputs, inputBasis: ofInputs, inputValues: [inputs + 1] };
  return {
    mean: matrix,
    stds: matrix,
    gains: matrix,
    ...input,
    unitFactor: ofUnits,
    unitBasis: ofUnits,
    unitValues: [units],
  };
}

/** All but the mean is 0, so that the updates before the first refresh only measure the curvature. */
export function startLayer(layer: KfacLayer, weights: Float32Array): LayerState {
  const shapes = Object.entries(layerShapes(layer));
  const zeros = shapes.map(([name, [rows, columns = 1]]) => [name, new Float32Array(rows * columns)]);
  const state = Object.fromEntries(zeros) as LayerState;
  for (const [entry, place, factor] of placesOf(layer)) state.mean[entry] = weights[place] / factor;
  return state;
}

/** Puts a layer's matrix into the network's vector of weights. */
export function writeMatrix(layer: KfacLayer, matrix: Float32Array, weights: Float32Array): void {
  for (const [entry, place, factor] of placesOf(layer)) weights[place] = matrix[entry] * factor;
}

/** Each entry of the matrix, its place among the weights, and the factor from the one to the other. */
function* placesOf({ inputs, units, matrixStart, biasStart, constant }: KfacLayer): Generator<number[]> {
  for (let unit = 0, entry = 0; unit < units; unit++) {
    for (let input = 0; input < inputs; input++) yield [entry++, matrixStart + unit * inputs + input, 1];
    yield [entry++, biasStart + unit, constant];
  }
}

/**
 * Brings the eigenvectors and eigenvalues up to date with the factors. A large factor is decomposed ever less often,
 * and in between its eigenvalues only follow its trace.
 * @param count of the refreshes, from 1
 */
export function refreshSpectra(state: LayerState, count: number, isLast: boolean): void {
  for (const side of ['input', 'unit'] as const) {
    const [factor, values] = [state[`${side}Factor`], state[`${side}Values`]];
    const size = values.length;
    const gap = Math.min(Math.round((size / CHEAP_SIZE) ** 3) || 1, 2 ** Math.floor(Math.log2(count)));
    const before = sum(values);
    if (isLast || count % gap === 0 || before === 0) {
      const eigen = symmetricEigen(factor, size);
      state[`${side}Basis`].set(eigen.vectors);
      values.set(eigen.values.map((value) => Math.max(value, 0)));
    } else {
      const trace = sum(values.map((_, index) => factor[index * (size + 1)]));
      values.set(values.map((value) => (value * trace) / before));
    }
  }
}

/** The prior damps a step in full even while its pull is warming up. The extra damping stays out of the posterior. */
export function refreshScales({ priorVariance }: KfacLayer, state: LayerState, dampers: Dampers): void {
  const { damping, extraDamping, klPerRow, finalKlPerRow } = dampers;
  const ofPosterior = dampedSpectrum(state, klPerRow / priorVariance, damping);
  const ofStep = dampedSpectrum(state, finalKlPerRow / priorVariance + extraDamping, damping);
  state.stds.set(ofPosterior.map((curvature) => Math.sqrt(klPerRow / curvature)));
  state.gains.set(ofStep.map((curvature) => 1 / curvature));
}
