/** Nalisnick, "On Priors for Bayesian Neural Networks", table 4.1. */
import { NAKAGAMI_DEGREES_OF_FREEDOM, type NoiseLaw } from '../../../shared/contracts/methods/dropout.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma } from '../../numeric/sampling.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';

export interface NoiseSettings {
  noiseLaw: NoiseLaw;
  keepProbability?: number;
  degreesOfFreedom?: number;
}

/** Fills `into` with independent factors. */
export type FillFactors = (into: Float32Array, random: Random) => void;

/** A half-Cauchy has no mean, and one factor from so long a tail would swamp a batch or an answer. */
const LARGEST_FACTOR = 10;

export function factorsOf(settings: NoiseSettings): FillFactors {
  const { noiseLaw, keepProbability = 1, degreesOfFreedom = NAKAGAMI_DEGREES_OF_FREEDOM } = settings;
  switch (noiseLaw) {
    case 'bernoulli':
      return bernoulli(keepProbability);
    case 'gaussian':
      return gaussian(Math.sqrt((1 - keepProbability) / keepProbability));
    case 'rayleigh':
      return clipped((random) => Math.sqrt(-Math.log(random.uniform())));
    case 'inverse-nakagami':
      return clipped((random) => Math.sqrt(degreesOfFreedom / 2 / drawGamma(random, degreesOfFreedom / 2)));
    case 'half-cauchy':
      return clipped((random) => Math.tan((Math.PI / 2) * random.uniform()));
  }
}

/** The gaps between zeros are geometric, so only those need be drawn. */
function bernoulli(keepProbability: number): FillFactors {
  const perGap = 1 / Math.log(1 / keepProbability);
  const gap = (random: Random): number => Math.floor(-Math.log(random.uniform()) * perGap);
  return (into, random) => {
    into.fill(1 / keepProbability);
    for (let index = gap(random); index < into.length; index += 1 + gap(random)) into[index] = 0;
  };
}

function gaussian(std: number): FillFactors {
  return (into, random) => {
    fillNormals(into, random);
    for (let index = 0; index < into.length; index++) into[index] = 1 + std * into[index];
  };
}

function clipped(draw: (random: Random) => number): FillFactors {
  return (into, random) => {
    for (let index = 0; index < into.length; index++) into[index] = Math.min(draw(random), LARGEST_FACTOR);
  };
}
