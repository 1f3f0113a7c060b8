/** Between a row's numbers and a rotation matrix. */
import type { Cell, Field } from '../../../../shared/contracts/columns.ts';
import { type AngleUnit, type Representation, widthOf } from '../../../../shared/contracts/rotations.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import { parseArray } from '../../../../shared/tables/spellings/arrays.ts';
import { identity, type Matrix, multiply, transpose, turned } from '../../../methods/rotations/group.ts';
import { isReflection, project } from '../../../methods/rotations/projection.ts';
import { fromSpinor, quaternionOf, unit } from '../../../methods/rotations/spinors.ts';
import { wrapAngle } from '../../../numeric/angles.ts';
import { dot } from '../../../numeric/linear-algebra.ts';

export interface Notation {
  representation: Representation;
  /** N, of SO(N). */
  size: number;
  angleUnit: AngleUnit;
  tolerance: number;
  /** A rotation has several spellings, a whole turn or a sign apart. It is written in the one nearest to this. */
  near: number[];
}

export function radiansPer({ angleUnit }: Pick<Notation, 'angleUnit'>): number {
  return angleUnit === 'degrees' ? Math.PI / 180 : 1;
}

export function isQuaternion(representation: Representation): boolean {
  return representation === 'wxyz' || representation === 'xyzw';
}

/** A missing number is NaN. */
export function numbersIn(cells: Cell[], fields: Field[]): number[] {
  return fields.flatMap((field, place) => {
    const cell = cells[place];
    const values = typeof cell === 'string' ? parseArray(cell)?.values : [cell as number | null];
    return Array.from({ length: widthOf(field) }, (_, index) => values?.[index] ?? Number.NaN);
  });
}

/** @param place names the numbers, in an error */
export function checkRotation(
  numbers: number[],
  notation: Pick<Notation, 'representation' | 'size' | 'tolerance'>,
  place: string,
): void {
  const fault = faultIn(numbers, notation);
  if (fault) throw new CredenceError('invalid-data', `${place}: ${fault}`);
}

function faultIn(
  numbers: number[],
  { representation, size, tolerance }: Pick<Notation, 'representation' | 'size' | 'tolerance'>,
): string | undefined {
  const remedy = 'Correct the row, or fit with another options.representation or a larger options.tolerance.';
  if (numbers.some(Number.isNaN)) return 'A number of the rotation is missing. Fill it in, or remove the row.';
  if (isQuaternion(representation)) {
    const length = Math.hypot(...numbers);
    if (Math.abs(length - 1) <= tolerance + Number.EPSILON) return undefined;
    return `This is no rotation: the quaternion has length ${length.toPrecision(5)}, not 1. ${remedy}`;
  }
  if (representation !== 'matrix') return undefined;
  const matrix = Float64Array.from(numbers);
  const product = multiply(transpose(matrix), matrix);
  const error = Math.max(...identity(size).map((value, index) => Math.abs(product[index] - value)));
  if (!(error <= tolerance + Number.EPSILON))
    return `This is no rotation: XᵀX differs from the identity by ${error.toPrecision(2)}. ${remedy}`;
  return isReflection(matrix) ? 'This is a reflection, with determinant -1. Reverse one of its axes.' : undefined;
}

/** Three angles are the rotation Rz(yaw) Ry(pitch) Rx(roll). */
export function rotationOf(numbers: number[], notation: Notation): Matrix {
  const { representation } = notation;
  if (representation === 'matrix') return project(Float64Array.from(numbers));
  if (representation === 'wxyz') return fromSpinor(unit(numbers));
  if (representation === 'xyzw') return fromSpinor(unit([numbers[3], ...numbers.slice(0, 3)]));
  const angles = numbers.map((value) => value * radiansPer(notation));
  if (representation === 'angle') return turned(identity(2), [1, 0], angles[0]);
  const [roll, pitch, yaw] = representation === 'roll-pitch-yaw' ? angles : angles.reverse();
  return turned(turned(turned(identity(3), [1, 0], yaw), [0, 2], pitch), [2, 1], roll);
}

export function spell(rotation: Matrix, notation: Notation): number[] {
  const { representation, near } = notation;
  if (representation === 'matrix') return [...rotation];
  if (isQuaternion(representation)) {
    const [scalar, ...vector] = quaternionOf(rotation);
    const quaternion = representation === 'wxyz' ? [scalar, ...vector] : [...vector, scalar];
    return dot(quaternion, near) < 0 ? quaternion.map((value) => -value) : quaternion;
  }
  const angles = representation === 'angle' ? [Math.atan2(rotation[2], rotation[0])] : rollPitchYaw(rotation);
  if (representation === 'yaw-pitch-roll') angles.reverse();
  const radians = radiansPer(notation);
  return angles.map((angle, index) => near[index] + wrapAngle(angle - near[index] * radians) / radians);
}

/** The roll is read after the yaw is undone, so the two agree even at a pitch of a quarter turn. */
function rollPitchYaw(rotation: Matrix): number[] {
  const yaw = Math.atan2(rotation[3], rotation[0]);
  const rest = multiply(turned(identity(3), [1, 0], -yaw), rotation);
  return [Math.atan2(-rest[5], rest[4]), Math.atan2(-rest[6], rest[0]), yaw];
}

/** The inverse of `numbersIn`, by column name. */
export function recordOf(numbers: number[], fields: Field[]): Record<string, unknown> {
  let next = 0;
  const take = ([length, ...inner]: number[]): unknown =>
    length === undefined ? numbers[next++] : Array.from({ length }, () => take(inner));
  return Object.fromEntries(fields.map(({ name, shape = [] }) => [name, take(shape)]));
}
