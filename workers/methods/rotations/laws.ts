/** The families of distributions on SO(N). A law is JSON, as a model keeps it. */
import { dot, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { expectation, gaussLegendre } from '../../numeric/quadrature.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { countBelow, sum } from '../../numeric/statistics.ts';
import { type Cloud, geodesic, type Matrix, planesOf, pointsOf, sizeOf, tangent, turned } from './group.ts';
import { project } from './projection.ts';
import { jacobiansAt, type Term, valuesAt } from './terms.ts';
import { logNormaliser, nodesAround, samplerOf } from './von-mises-fisher.ts';

/** log p = ⟨matrix, X⟩ */
export interface VmfLaw {
  family: 'vmf';
  matrix: number[];
}

/** log p = -concentration × angle² */
export interface NormalLaw {
  family: 'riemannian-normal';
  mode: number[];
  concentration: number;
}

/** log p = Σ coefficient × term */
export interface ExponentialLaw {
  family: 'exponential';
  terms: Term[];
  coefficients: number[];
  /** The matrix of a von Mises-Fisher law that covers this one, to place the nodes of its integral. */
  guide: number[];
}

export type Law = VmfLaw | NormalLaw | ExponentialLaw;

/** A law on SO(2) or SO(3), where it can be integrated. */
export interface Normalised {
  logNormaliser: number;
  draw(random: Random): Matrix;
}

const EXPONENTIAL_NODES = 20_000;
const METROPOLIS_MOVES = 12;

/** Without the normaliser. */
export function energyAt(law: Law, point: Matrix): number {
  if (law.family === 'vmf') return dot(law.matrix, point);
  if (law.family === 'exponential') return dot(law.coefficients, valuesAt(point, law.terms));
  return -law.concentration * geodesic(point, Float64Array.from(law.mode)).angle ** 2;
}

/** The derivatives of the log density along the group, [points, dimension]. */
export function scoresOf(law: Law, cloud: Cloud): Float64Array {
  if (law.family === 'exponential')
    return multiplyVector(jacobiansAt(cloud.points, cloud.size, law.terms), Float64Array.from(law.coefficients));
  const matrix = Float64Array.from(law.family === 'vmf' ? law.matrix : law.mode);
  if (law.family === 'vmf') return concatenate(pointsOf(cloud).map((point) => tangent(point, matrix)));
  const directions = concatenate(pointsOf(cloud).map((point) => geodesic(point, matrix).direction));
  return directions.map((value) => law.concentration * value);
}

/** The mode, and a concentration c such that the variance of the angle about an axis is near 1 / 2c. */
export function peakOf(law: VmfLaw | NormalLaw): { mode: Matrix; concentration: number } {
  if (law.family === 'riemannian-normal')
    return { mode: Float64Array.from(law.mode), concentration: law.concentration };
  const mode = project(Float64Array.from(law.matrix));
  return { mode, concentration: dot(law.matrix, mode) / sizeOf(mode) };
}

export function normalise(law: Law): Normalised {
  if (law.family === 'riemannian-normal') return normaliseNormal(law);
  if (law.family === 'exponential') return normaliseExponential(law);
  const matrix = Float64Array.from(law.matrix);
  return { logNormaliser: logNormaliser(matrix), draw: samplerOf(matrix) };
}

function normaliseNormal({ mode, concentration }: NormalLaw): Normalised {
  const centre = Float64Array.from(mode);
  const reach = Math.min(Math.PI, 6 / Math.sqrt(concentration));
  const uniformDensity = (angle: number): number => (mode.length === 4 ? 1 : 2 * Math.sin(angle / 2) ** 2) / Math.PI;
  const mean = expectation(
    gaussLegendre(32, 0, reach),
    (angle) => uniformDensity(angle) * Math.exp(-concentration * angle ** 2),
  );
  // The chord 2 sin(angle / 2) is below the angle, so the von Mises-Fisher law of this concentration lies above.
  const propose = samplerOf(centre.map((value) => concentration * value));
  return {
    logNormaliser: Math.log(reach * mean),
    draw(random): Matrix {
      for (;;) {
        const point = propose(random);
        const { angle } = geodesic(point, centre);
        if (Math.log(random.uniform()) < concentration * (4 * Math.sin(angle / 2) ** 2 - angle ** 2)) return point;
      }
    },
  };
}

/** Turns logarithms of masses into shares, in place, and gives the logarithm of their total. */
export function toShares(values: Float64Array): number {
  let top = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < values.length; index++) if (values[index] > top) top = values[index];
  for (let index = 0; index < values.length; index++) values[index] = Math.exp(values[index] - top);
  const total = sum(values);
  for (let index = 0; index < values.length; index++) values[index] /= total;
  return top + Math.log(total);
}

/** The law as weights on nodes. */
export function discretise(law: ExponentialLaw): Cloud & { logNormaliser: number; logVolumes: Float64Array } {
  const size = sizeOf(law.guide);
  const { points, logVolumes } = nodesAround(Float64Array.from(law.guide), EXPONENTIAL_NODES / (size === 2 ? 10 : 1));
  const weights = logVolumes.map((logVolume, node) => logVolume + energyAt(law, rowOf(points, size * size, node)));
  return { size, points, weights, logVolumes, logNormaliser: toShares(weights) };
}

/** A draw starts at a node, and leaves the grid by Metropolis moves of about the grid's spacing there. */
function normaliseExponential(law: ExponentialLaw): Normalised {
  const { size, points, weights, logVolumes, logNormaliser } = discretise(law);
  const planes = planesOf(size);
  let total = 0;
  const cumulative = weights.map((weight) => (total += weight));
  return {
    logNormaliser,
    draw(random): Matrix {
      const node = countBelow(cumulative, total * random.uniform());
      const spacing = 5 * Math.exp(logVolumes[node] / planes.length);
      let point = rowOf(points, size * size, node);
      for (let move = 0, energy = energyAt(law, point); move < METROPOLIS_MOVES; move++) {
        const proposed = turned(point, planes[move % planes.length], spacing * random.normal());
        const proposedEnergy = energyAt(law, proposed);
        if (Math.log(random.uniform()) < proposedEnergy - energy) [point, energy] = [proposed, proposedEnergy];
      }
      return point;
    },
  };
}
