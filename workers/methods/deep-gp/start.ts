/** Where training starts: close to a sparse Gaussian process on the inputs themselves. */
import { dot, multiplyTransposed, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { squaredDistance } from '../../numeric/neighbours.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import type { Inputs } from '../contract.ts';
import { type Structure, viewsOf, weightCountOf } from './parameters.ts';

const START = { innerStd: 0.003, lastStd: 0.1 };
const ROUNDS = 8;
/** Rows for the principal directions, and rows for each cluster. */
const SAMPLE = { directions: 500, perCentre: 10 };

/** [inner width, inputs]: the identity, or the principal directions for an inner layer that is narrower than the table. */
export function projectionFor({ widths }: Structure, inputs: Inputs, random: Random): Float32Array {
  const [width, inner] = widths;
  if (widths.length === 2) return new Float32Array(0);
  if (inner < width) return principalDirections(sampleOf(inputs, SAMPLE.directions, random), width, inner, random);
  return new Float32Array(inner * width).map((_, index) => Number(index % width === Math.floor(index / width)));
}

export function initialWeights(
  structure: Structure,
  projection: Float32Array,
  inputs: Inputs,
  random: Random,
): Float32Array {
  const { widths, inducingPoints } = structure;
  const weights = new Float32Array(weightCountOf(structure));
  const layers = viewsOf(structure, weights);
  const sample = sampleOf(inputs, SAMPLE.perCentre * inducingPoints, random);
  const centres = new Float64Array(clusterCentres(sample, inputs.width, inducingPoints, random));
  const directions = new Float64Array(projection);
  for (const [index, layer] of layers.entries()) {
    const isLast = index === layers.length - 1;
    for (let point = 0; point < inducingPoints; point++) {
      const centre = rowOf(centres, inputs.width, point);
      const seen = index === 0 ? centre : multiplyVector(directions, centre);
      for (const [input, value] of seen.entries()) layer.inducing[input * inducingPoints + point] = value;
    }
    layer.logLengthScales.fill(0.5 * Math.log(widths[index]));

    layer.logDiagonals.fill(Math.log(isLast ? START.lastStd : START.innerStd));
  }
  return weights;
}

function sampleOf({ rows, width, values }: Inputs, most: number, random: Random): Float32Array {
  return takeRows(values, width, drawSubset(random, rows, most));
}

/** [count, width], by Lloyd's algorithm from rows at random. A centre that attracts no row stays where it is. */
function clusterCentres(values: Float32Array, width: number, count: number, random: Random): Float32Array {
  const rows = values.length / width;
  const centres = takeRows(values, width, random.permutation(rows).subarray(0, count));
  for (let round = 0; round < ROUNDS; round++) {
    const nearest = Array.from({ length: rows }, (_, row) => nearestCentre(centres, values, row * width, width));
    const members = new Int32Array(count);
    for (const [row, centre] of nearest.entries()) {
      members[centre]++;
      for (let input = 0, cell = centre * width; input < width; input++, cell++) {
        centres[cell] += (values[row * width + input] - centres[cell]) / members[centre];
      }
    }
  }
  return centres;
}

function nearestCentre(centres: Float32Array, values: Float32Array, start: number, width: number): number {
  let nearest = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let centre = 0; centre * width < centres.length; centre++) {
    const distance = squaredDistance(centres, centre * width, values, start, width, least);
    if (distance < least) [nearest, least] = [centre, distance];
  }
  return nearest;
}

/** [count, width], by orthogonal iteration on XᵀX + I, which never forms that matrix and has full rank. */
function principalDirections(sample: Float32Array, width: number, count: number, random: Random): Float32Array {
  const values = new Float64Array(sample);
  const directions = new Float64Array(random.normals(count * width));
  for (let round = 0; round < ROUNDS; round++) {
    for (let index = 0; index < count; index++) {
      const direction = rowOf(directions, width, index);
      const add = (factor: number, vector: Float64Array): void => {
        for (let input = 0; input < width; input++) direction[input] += factor * vector[input];
      };
      add(1, multiplyTransposed(values, multiplyVector(values, direction)));
      for (let earlier = 0; earlier < index; earlier++) {
        const other = rowOf(directions, width, earlier);
        add(-dot(direction, other), other);
      }
      const length = Math.sqrt(dot(direction, direction));
      direction.set(direction.map((value) => value / length));
    }
  }
  return new Float32Array(directions);
}
