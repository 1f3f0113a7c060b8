/** Rotations from known distributions, and short ways to fit them, for the tests and the benchmark. */
import type { GoodnessOfFit } from '../../../../shared/contracts/rotations.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { withKernel } from '../../../../workers/methods/rotations/estimator.ts';
import { type Family, type FittedLaw, fitLaw } from '../../../../workers/methods/rotations/fit-law.ts';
import { testFit } from '../../../../workers/methods/rotations/goodness-of-fit.ts';
import {
  type Cloud,
  identity,
  type Matrix,
  multiply,
  sizeOf,
  turned,
} from '../../../../workers/methods/rotations/group.ts';
import { type EmSettings, type FittedMixture, fitMixture } from '../../../../workers/methods/rotations/ksd-em.ts';
import { type Law, normalise, toShares, type VmfLaw } from '../../../../workers/methods/rotations/laws.ts';
import { fromSpinor, spiral, unit } from '../../../../workers/methods/rotations/spinors.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { concatenate } from '../../../../workers/numeric/rows.ts';
import { drawGamma } from '../../../../workers/numeric/sampling.ts';

export const SKEWED = Float64Array.of(1, 2, 0, 0, 1, -1, 0.5, 0, 3);

export function diagonal(first: number, second = first, third = first): Matrix {
  return Float64Array.of(first, 0, 0, 0, second, 0, 0, 0, third);
}

export function aboutZ(angle: number): Matrix {
  return turned(identity(3), [1, 0], angle);
}

export function vmf(matrix: Matrix): VmfLaw {
  return { family: 'vmf', matrix: [...matrix] };
}

export function drawn(law: Law, length: number, seed: number): Matrix[] {
  const { draw } = normalise(law);
  const random = new Random(seed, 'sample');
  return Array.from({ length }, () => draw(random));
}

export function withNoise(points: Matrix[], concentration: number, seed: number): Matrix[] {
  const noise = drawn(vmf(diagonal(concentration)), points.length, -1 - seed);
  return points.map((point, index) => multiply(point, noise[index]));
}

/** Every `period`-th point is turned by the angle, which makes a second cluster. */
export function withSomeTurned(points: Matrix[], angle: number, period = 2): Matrix[] {
  return points.map((point, index) => (index % period ? point : multiply(aboutZ(angle), point)));
}

export function cayley(concentration: number, length: number, seed: number): Matrix[] {
  const random = new Random(seed, 'cayley');
  return Array.from({ length }, () => {
    const [scalar, vector] = [concentration + 0.5, 1.5].map((shape) => Math.sqrt(drawGamma(random, shape)));
    return fromSpinor(unit([scalar, ...unit([...random.normals(3)]).map((value) => vector * value)]));
  });
}

export function cloudOf(points: Matrix[]): Cloud {
  const weights = new Float64Array(points.length).fill(1 / points.length);
  return { size: sizeOf(points[0]), points: concatenate(points), weights };
}

/** Even nodes, weighted by a von Mises-Fisher density. */
export function weightedSpiral(matrix: Matrix, count: number): Cloud {
  const points = spiral(3, count).map(fromSpinor);
  const weights = Float64Array.from(points, (point) => dot(matrix, point));
  toShares(weights);
  return { ...cloudOf(points), weights };
}

export function distance(first: ArrayLike<number>, second: ArrayLike<number>): number {
  return Math.hypot(...Array.from(first, (value, index) => value - second[index]));
}

export function fitted(cloud: Cloud, family: Family = { family: 'vmf' }): Promise<FittedLaw> {
  return fitLaw(withKernel(cloud), family, createDriver({ seed: 1 }));
}

export function matrixIn(fit: FittedLaw): number[] {
  return (fit.at() as VmfLaw).matrix;
}

/** The share of the first parameters that lie within their 95% intervals. */
export function coverage(estimate: ArrayLike<number>, truth: Matrix, covariance: Float64Array): number {
  const sd = (index: number): number => Math.sqrt(covariance[index * (sizeOf(covariance) + 1)]);
  return truth.filter((value, index) => Math.abs(estimate[index] - value) < 1.96 * sd(index)).length / truth.length;
}

export function tested(cloud: Cloud, fit: FittedLaw, allowForFit: boolean, draws = 2000): Promise<GoodnessOfFit> {
  const hypothesis = { law: fit.at(), fit: allowForFit ? fit : undefined };
  return testFit(withKernel(cloud), hypothesis, draws, createDriver({ seed: 1 }));
}

export function mixed(
  points: Matrix[],
  { noiseConcentration, ...settings }: Partial<EmSettings> & { noiseConcentration?: number },
): Promise<FittedMixture> {
  const data = { ...cloudOf(points), noiseConcentration };
  return fitMixture(data, { nodes: 1500, steps: 100, ...settings }, createDriver({ seed: 1 }));
}
