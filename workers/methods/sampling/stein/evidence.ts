/** Importance sampling: the weights of points whose own density is known, and the evidence that they give. */
import type { Density } from '../../../numeric/density.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import { concatenate } from '../../../numeric/rows.ts';
import type { Mode } from '../frame/fit.ts';
import { effectiveCount, logTotalWeight, normalisedWeights } from '../weights.ts';
import { drawPoint, logDensityOf } from './gaussians.ts';
import { noMass } from './swarm.ts';
import type { Followers } from './transport.ts';

export interface Evidence {
  value: number;
  /** The standard error of `value`. */
  error: number;
  /** The effective number of draws, over their number. */
  efficiency: number;
}

const LEAST_GOOD_EFFICIENCY = 0.1;
const LEAST_GOOD_SIZE = 50;

export function drawFollowers(modes: Mode[], count: number, random: Random): Followers {
  const points = Array.from({ length: count }, () => drawPoint(modes, random));
  return {
    points: concatenate(points),
    logDensities: Float64Array.from(points, (point) => logDensityOf(modes, point)),
  };
}

export function* logWeightsOf(density: Density, { points, logDensities }: Followers): Work<Float64Array> {
  const logWeights = new Float64Array(logDensities.length);
  for (let draw = 0; draw < logWeights.length; draw++) {
    logWeights[draw] = density.logDensity(rowOf(points, density.dimension, draw)) - logDensities[draw];
    yield density.operations;
  }
  return logWeights;
}

/** 0 if no draw has any weight. */
export function efficiencyOf(logWeights: Float64Array): number {
  return effectiveCount(normalisedWeights(logWeights)) / logWeights.length || 0;
}

export function evidenceOf(logWeights: Float64Array): Evidence {
  const { length } = logWeights;
  const efficiency = efficiencyOf(logWeights);
  if (efficiency === 0) throw noMass();
  const error = Math.sqrt(Math.max(0, 1 / efficiency - 1) / length);
  return { value: logTotalWeight(logWeights) - Math.log(length), error, efficiency };
}

/** @param remedy a sentence */
export function weightWarnings({ efficiency }: Evidence, count: number, remedy: string): string[] {
  if (efficiency >= LEAST_GOOD_EFFICIENCY && efficiency * count >= LEAST_GOOD_SIZE) return [];
  return [
    `The ${count} weighted draws are worth only ${Math.round(efficiency * count)} equal ones, so "logEvidence" may be ` +
      `too low by more than its error. ${remedy}`,
  ];
}
