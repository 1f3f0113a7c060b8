import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import type { Design } from '../linear/design.ts';
import { eachRow, type Scaling, type Space, writeInputs } from './space.ts';

/** Fills in the functions, between the inputs and the constant. */
export type Expansion = (features: Float64Array) => void;

/** The features in which the dynamics are linear: the standardised inputs, some functions of them, and a constant 1. */
export interface Basis {
  size: number;
  /** [size], from 0: the weights of a group share a prior variance. */
  groups: Int32Array;
  /** The basis's own parameters, before any training. */
  start(random: Random): Float64Array;
  expansion(parameters: Float64Array): Expansion;
  /** @param inputs [rows, inputs] @param targets [rows, outputs], standardised */
  train?(parameters: Float64Array, inputs: Float64Array, targets: Float64Array): Work<Float64Array>;
  /** As JSON, for a client that computes the features itself. */
  describe(parameters: Float64Array): object;
}

export interface Features {
  space: Space;
  size: number;
  /** Those of a state and an action, in an array that the next call overwrites. */
  at(point: Float64Array): Float64Array;
}

export function featuresOf(space: Space, basis: Basis, scaling: Scaling, parameters: Float64Array): Features {
  const features = new Float64Array(basis.size).fill(1);
  const expand = basis.expansion(parameters);
  return {
    space,
    size: basis.size,
    at(point): Float64Array {
      writeInputs(space, scaling, point, features);
      expand(features);
      return features;
    },
  };
}

export function designAt({ space, size, at }: Features, rows: Float64Array): Design {
  const points = eachRow(space, rows);
  const values = new Float64Array(points.length * size);
  for (const [row, point] of points.entries()) rowOf(values, size, row).set(at(point));
  return { rows: points.length, size, values };
}
