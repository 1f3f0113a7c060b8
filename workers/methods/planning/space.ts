/** The rows that a planner keeps, and their scaling. A row is a state, an action, the state's change and the reward. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { clamp, mean, variance } from '../../numeric/statistics.ts';

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Space {
  states: number;
  /** [states] */
  isAngle: boolean[];
  actions: Bounds;
  /** Of a state and an action together. */
  pointWidth: number;
  /** The same, with an angle as its cosine and sine. */
  inputs: number;
  /** The changes and the reward. */
  outputs: number;
  rowWidth: number;
}

export type Scaling = { centres: Float64Array; scales: Float64Array };

/** In standard deviations. It keeps products of inputs finite. */
export const FARTHEST_INPUT = 100;

export function spaceOf(isAngle: boolean[], actions: Bounds): Space {
  const states = isAngle.length;
  const pointWidth = states + actions.lower.length;
  const inputs = pointWidth + isAngle.filter(Boolean).length;
  return { states, isAngle, actions, pointWidth, inputs, outputs: states + 1, rowWidth: pointWidth + states + 1 };
}

/** Views of each row. */
export function eachRow({ rowWidth }: Space, rows: Float64Array): Float64Array[] {
  return Array.from({ length: rows.length / rowWidth }, (_, row) => rowOf(rows, rowWidth, row));
}

function unfoldAngles({ states, isAngle, pointWidth }: Space, point: Float64Array, inputs: Float64Array): void {
  for (let column = 0, input = 0; column < pointWidth; column++) {
    if (column < states && isAngle[column]) {
      inputs[input++] = Math.cos(point[column]);
      inputs[input++] = Math.sin(point[column]);
    } else inputs[input++] = point[column];
  }
}

/** Writes a point's standardised inputs at the start of `inputs`. */
export function writeInputs(
  space: Space,
  { centres, scales }: Scaling,
  point: Float64Array,
  inputs: Float64Array,
): void {
  unfoldAngles(space, point, inputs);
  for (let input = 0; input < centres.length; input++)
    inputs[input] = clamp((inputs[input] - centres[input]) / scales[input], -FARTHEST_INPUT, FARTHEST_INPUT);
}

/** The scale is 0 for a column that varies by no more than rounding, and so is all for a matrix with no rows. */
function columnScaling(matrix: Float64Array, width: number, from: number): Scaling {
  const scaling = { centres: new Float64Array(width - from), scales: new Float64Array(width - from) };
  for (let column = from; column < width && matrix.length > 0; column++) {
    const values = takeColumn(matrix, width, column);
    const shifts = values.map((value) => value - values[0]);
    const std = Math.sqrt(variance(shifts));
    scaling.centres[column - from] = values[0] + mean(shifts);
    scaling.scales[column - from] = std > 1e-14 * Math.abs(values[0]) ? std : 0;
  }
  return scaling;
}

export function outputScaling({ rowWidth, pointWidth }: Space, rows: Float64Array): Scaling {
  return columnScaling(rows, rowWidth, pointWidth);
}

/**
 * An action is scaled by its bounds, as a planner tries all of them whatever the log holds. A cosine shares its sine's
 * scale: on a short arc one of them barely moves, and by its own spread the rest of the circle would be far away.
 */
export function inputScaling(space: Space, rows: Float64Array): Scaling {
  const { inputs, actions } = space;
  const points = eachRow(space, rows);
  const unfolded = new Float64Array(points.length * inputs);
  for (const [row, point] of points.entries()) unfoldAngles(space, point, rowOf(unfolded, inputs, row));
  const { centres, scales } = columnScaling(unfolded, inputs, 0);
  for (let column = 0, input = 0; column < space.states; input += space.isAngle[column++] ? 2 : 1)
    if (space.isAngle[column]) scales.fill(Math.hypot(scales[input], scales[input + 1]), input, input + 2);
  for (const [action, lower] of actions.lower.entries()) {
    const input = inputs - actions.lower.length + action;
    centres[input] = (lower + actions.upper[action]) / 2;
    scales[input] = (actions.upper[action] - lower) / Math.sqrt(12);
  }
  return { centres, scales: scales.map((scale, input) => scale || Math.abs(centres[input]) || 1) };
}
