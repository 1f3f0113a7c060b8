/**
 * Means and variances carried through a ReLU network of independent Gaussian weights (Hernández-Lobato and Adams,
 * "Probabilistic Backpropagation for Scalable Learning of Bayesian Neural Networks"). Updates go a row at a time, where
 * plain float64 loops are quicker than a compiled call.
 */
import { normalCdf, normalDensity } from '../../numeric/normal.ts';

/** Independent Gaussians, or derivatives by their means and variances. */
export interface Moments {
  means: Float64Array;
  variances: Float64Array;
}

/** Its weights are [units, inputs], and the last input is a constant 1. */
interface Layer {
  firstWeight: number;
  inputs: Moments;
  /** Of the units before the ReLU. */
  sums: Moments;
  /** What the weighted sums are multiplied by. */
  gain: number;
  inputSlopes: Moments;
  sumSlopes: Moments;
}

export function zeroMoments(length: number): Moments {
  return { means: new Float64Array(length), variances: new Float64Array(length) };
}

/** A network with one output, which holds the moments of the last row that went through it. */
export class MomentNetwork {
  readonly weightCount: number = 0;
  readonly #layers: Layer[] = [];

  constructor(width: number, hidden: number[]) {
    for (const [index, units] of [...hidden, 1].entries()) {
      const size = (index === 0 ? width : hidden[index - 1]) + 1;
      const inputs = zeroMoments(size);
      inputs.means[size - 1] = 1;
      this.#layers.push({
        firstWeight: this.weightCount,
        inputs,
        sums: zeroMoments(units),
        gain: hidden.length === 0 ? 1 : 1 / Math.sqrt(size),
        inputSlopes: zeroMoments(size),
        sumSlopes: zeroMoments(units),
      });
      this.weightCount += units * size;
    }
  }

  /** The moments of the output. */
  forward(weights: Moments, row: ArrayLike<number>): { mean: number; variance: number } {
    const layers = this.#layers;
    layers[0].inputs.means.set(row);
    for (let index = 0; index < layers.length; index++) {
      if (index > 0) rectify(layers[index - 1].sums, layers[index].inputs);
      weigh(layers[index], weights);
    }
    const { means, variances } = layers[layers.length - 1].sums;
    return { mean: means[0], variance: variances[0] };
  }

  /** From the derivatives of a function by the output's moments, writes those by the weights' moments into `slopes`. */
  backward(weights: Moments, byMean: number, byVariance: number, slopes: Moments): void {
    const layers = this.#layers;
    const { sumSlopes } = layers[layers.length - 1];
    sumSlopes.means[0] = byMean;
    sumSlopes.variances[0] = byVariance;
    for (let index = layers.length - 1; index >= 0; index--) {
      slopesOfWeights(layers[index], weights, slopes);
      if (index === 0) return;
      slopesOfInputs(layers[index], weights);
      slopesBeforeRectifier(layers[index - 1], layers[index]);
    }
  }
}

function weigh({ firstWeight, inputs, sums, gain }: Layer, { means, variances }: Moments): void {
  for (let unit = 0, weight = firstWeight; unit < sums.means.length; unit++) {
    let mean = 0;
    let variance = 0;
    for (let input = 0; input < inputs.means.length; input++, weight++) {
      const value = inputs.means[input];
      const doubt = inputs.variances[input];
      mean += means[weight] * value;
      variance += variances[weight] * (value * value + doubt) + means[weight] * means[weight] * doubt;
    }
    sums.means[unit] = gain * mean;
    sums.variances[unit] = gain * gain * variance;
  }
}

/** Writes the moments of max(0, a) for Gaussian a. */
export function rectify(sums: Moments, rectified: Moments): void {
  for (let unit = 0; unit < sums.means.length; unit++) {
    const mean = sums.means[unit];
    const std = Math.sqrt(sums.variances[unit]);
    const active = normalCdf(mean / std);
    const first = mean * active + std * normalDensity(mean / std);
    rectified.means[unit] = first;
    rectified.variances[unit] = Math.max(0, (mean - first) * first + std * std * active);
  }
}

function slopesOfWeights({ firstWeight, inputs, sumSlopes, gain }: Layer, { means }: Moments, slopes: Moments): void {
  for (let unit = 0, weight = firstWeight; unit < sumSlopes.means.length; unit++) {
    const byMean = gain * sumSlopes.means[unit];
    const byVariance = gain * gain * sumSlopes.variances[unit];
    for (let input = 0; input < inputs.means.length; input++, weight++) {
      const value = inputs.means[input];
      const doubt = inputs.variances[input];
      slopes.means[weight] = byMean * value + 2 * byVariance * means[weight] * doubt;
      slopes.variances[weight] = byVariance * (value * value + doubt);
    }
  }
}

function slopesOfInputs(layer: Layer, { means, variances }: Moments): void {
  const { firstWeight, inputs, inputSlopes, sumSlopes, gain } = layer;
  inputSlopes.means.fill(0);
  inputSlopes.variances.fill(0);
  for (let unit = 0, weight = firstWeight; unit < sumSlopes.means.length; unit++) {
    const byMean = gain * sumSlopes.means[unit];
    const byVariance = gain * gain * sumSlopes.variances[unit];
    for (let input = 0; input < inputs.means.length; input++, weight++) {
      inputSlopes.means[input] += byMean * means[weight] + 2 * byVariance * variances[weight] * inputs.means[input];
      inputSlopes.variances[input] += byVariance * (variances[weight] + means[weight] * means[weight]);
    }
  }
}

function slopesBeforeRectifier({ sums, sumSlopes }: Layer, { inputs, inputSlopes }: Layer): void {
  for (let unit = 0; unit < sums.means.length; unit++) {
    const std = Math.sqrt(sums.variances[unit]);
    const active = normalCdf(sums.means[unit] / std);
    const densityAtZero = normalDensity(sums.means[unit] / std) / std;
    const rectified = inputs.means[unit];
    const byMean = inputSlopes.means[unit];
    const byVariance = inputSlopes.variances[unit];
    sumSlopes.means[unit] = byMean * active + byVariance * 2 * rectified * (1 - active);
    sumSlopes.variances[unit] = (byMean * densityAtZero) / 2 + byVariance * (active - rectified * densityAtZero);
  }
}
