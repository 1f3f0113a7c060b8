import type { Fit } from '../contract.ts';
import { type DenseLayer, denseLayers, isDense } from '../variational/dense.ts';
import type { SingleNetwork } from '../variational/network.ts';

/**
 * Adds the relevance of each input and hidden unit of a dense network: the length of the mean weights that leave it.
 * A learnt scale would not do, as the weights under it may offset it.
 */
export function withRelevance(fit: Fit, network: SingleNetwork, meanWeights: Float32Array): Fit {
  if (!isDense(network)) return fit;
  const [relevance, ...hidden] = denseLayers(network).map((layer) => outgoingLengths(layer, meanWeights));
  const insights = hidden.length > 0 ? { ...fit.insights, unitRelevance: hidden.map(ranked) } : fit.insights;
  return { ...fit, insights, findings: { ...fit.findings, relevance } };
}

function outgoingLengths({ inputs, units, matrixStart }: DenseLayer, weights: Float32Array): number[] {
  const squares = new Array<number>(inputs).fill(0);
  for (let index = 0; index < units * inputs; index++) squares[index % inputs] += weights[matrixStart + index] ** 2;
  return squares.map(Math.sqrt);
}

function ranked(lengths: number[]): number[] {
  const sorted = lengths.toSorted((a, b) => b - a);
  return sorted.map((length) => length / (sorted[0] || 1));
}
