/**
 * The Gaussian with the moments of pairs (x, z). In its coordinates x is white, and z is the standardised residual of its
 * regression on x, so a generator that passes its noise through already gives the best linear-Gaussian posterior.
 */
import { cholesky, gram } from '../../numeric/linear-algebra.ts';
import { takeColumn, takeRows } from '../../numeric/rows.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import type { Simulations } from '../sampling/contract.ts';
import { type Frame, into, outOf } from '../sampling/frame/frame.ts';

/** What an observation makes of the joint frame. */
export interface Conditional {
  /** The observation in white coordinates, [width]. */
  condition: Float64Array;
  /** Of z. */
  frame: Frame;
}

/** A network's answer this many standard deviations out is no better than its answer at the edge. */
const FURTHEST_CONDITION = 6;
/** The least share of a parameter's variance that a regression leaves, so that an exact fit still has a frame. */
const LEAST_RESIDUAL = 1e-10;

export function takeSimulations(all: Simulations, rows: Int32Array): Simulations {
  const outcomes = takeRows(all.outcomes, all.width, rows);
  return { ...all, rows: rows.length, outcomes, parameters: takeRows(all.parameters, all.dimension, rows) };
}

/** @param simulations whose outcomes have about unit spread */
export function fitJointFrame({ rows, width, dimension, outcomes, parameters }: Simulations): Frame {
  const size = width + dimension;
  const centre = new Float64Array(size);
  const centred = new Float64Array(size * rows);
  for (let axis = 0; axis < size; axis++) {
    const column = axis < width ? takeColumn(outcomes, width, axis) : takeColumn(parameters, dimension, axis - width);
    centre[axis] = mean(column);
    centred.set(
      column.map((value) => value - centre[axis]),
      axis * rows,
    );
  }
  const factor = gram(centred, size).map((total) => total / rows);
  for (let axis = 0; axis < size; axis++) {
    const place = axis * (size + 1);
    // For the outcomes, the ridge of a unit Gaussian prior on each slope.
    factor[place] += axis < width ? 1 / rows : LEAST_RESIDUAL * (factor[place] || 1);
  }
  cholesky(factor, size);
  return { centre, factor: factor.map((value, place) => (place % size <= place / size ? value : 0)) };
}

export function conditionerOf(joint: Frame, width: number): (observation: ArrayLike<number>) => Conditional {
  const size = joint.centre.length;
  const dimension = size - width;
  const factor = Float64Array.from(
    { length: dimension ** 2 },
    (_, place) => joint.factor[(width + Math.floor(place / dimension)) * size + width + (place % dimension)],
  );
  return (observation) => {
    const pair = new Float64Array(size);
    pair.set(observation);
    const white = into(joint, pair).fill(0, width);
    return { condition: white.subarray(0, width), frame: { centre: outOf(joint, white).subarray(width), factor } };
  };
}

/** The conditions as the networks read them, [conditionals, width]. */
export function conditionsOf(conditionals: Conditional[]): Float32Array {
  const bounded = (value: number): number => clamp(value, -FURTHEST_CONDITION, FURTHEST_CONDITION);
  return Float32Array.from(conditionals.flatMap(({ condition }) => Array.from(condition, bounded)));
}
