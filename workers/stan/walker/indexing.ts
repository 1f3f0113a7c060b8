import { Mistake } from '../faults.ts';
import { spend } from '../limits.ts';
import { isInside, pick, settle } from '../tape/control.ts';
import { Node, type Real } from '../tape/trace.ts';
import { Container, sizeOf, tabulate, type Value } from '../values.ts';

/** An index after its evaluation: one int, an array of them, or a range. */
export type Subscript = Value | { from: number; to: number | undefined };

/** Some items of a container: where they are in it, and the shape that they make. */
export interface Selection {
  shape: number[];
  places: number[];
}

/** Among more choices than this, a traced index costs less as a guard. */
const MOST_PICKED = 256;

/** @param subject what is indexed, as in `"beta"` */
function offsetOf(index: Real, length: number, subject: string): number {
  const settled = settle(index);
  if (settled >= 1 && settled <= length) return settled - 1;
  const range = length === 0 ? 'it is empty' : `it must be from 1 to ${length}`;
  throw new Mistake(`An index of ${subject} is ${settled}, but ${range}.`);
}

/** The place of one item, given an int for each dimension. */
export function placeOf({ shape }: Container, indices: readonly Real[], subject: string): number {
  let place = 0;
  for (let axis = 0; axis < indices.length; axis++)
    place = place * shape[axis] + offsetOf(indices[axis], shape[axis], subject);
  return place;
}

export function itemAt(container: Container, indices: readonly Real[], subject: string): Real {
  const index = indices[indices.length - 1];
  const length = container.shape[indices.length - 1];
  if (index instanceof Node && length <= MOST_PICKED && settle(isInside(index, 1, length))) {
    const start = length * placeOf(container, indices.slice(0, -1), subject);
    return pick(container.items.slice(start, start + length), index);
  }
  return container.items[placeOf(container, indices, subject)];
}

function isOne(subscript: Subscript): subscript is Real {
  return typeof subscript === 'number' || subscript instanceof Node;
}

function offsetsOf(subscript: Subscript, length: number, subject: string): number[] {
  if (isOne(subscript)) return [offsetOf(subscript, length, subject)];
  if (subscript instanceof Container) return subscript.items.map((index) => offsetOf(index, length, subject));
  const { from, to = length } = subscript;
  const offsets: number[] = [];
  for (let index = from; index <= to; index++) offsets.push(offsetOf(index, length, subject));
  return offsets;
}

const WHOLE: Subscript = { from: 1, to: undefined };

export function selectionOf(container: Container, subscripts: readonly Subscript[], subject: string): Selection {
  const shape: number[] = [];
  let places = [0];
  container.shape.forEach((length, axis) => {
    const subscript = subscripts[axis] ?? WHOLE;
    const offsets = offsetsOf(subscript, length, subject);
    if (!isOne(subscript)) shape.push(offsets.length);
    spend(offsets.length + sizeOf(shape));
    const outer = places;
    places = [];
    for (const place of outer) for (const offset of offsets) places.push(place * length + offset);
  });
  return { shape, places };
}

export function partOf(container: Container, subscripts: readonly Subscript[], subject: string): Value {
  if (subscripts.length < container.shape.length && subscripts.every(isOne)) {
    // Such as a row of a matrix, whose items lie together.
    const shape = container.shape.slice(subscripts.length);
    const size = sizeOf(shape);
    const start = size * placeOf(container, subscripts, subject);
    spend(size);
    return new Container(shape, container.items.slice(start, start + size));
  }
  const { shape, places } = selectionOf(container, subscripts, subject);
  return shape.length === 0 ? container.items[places[0]] : tabulate(shape, (index) => container.items[places[index]]);
}
