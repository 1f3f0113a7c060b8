import { Mistake } from './faults.ts';
import { enforce, spend } from './limits.ts';
import { Node, type Real } from './tape/trace.ts';

/**
 * An array, vector or matrix. Its shape is that of the array and then that of its elements: a vector and a row vector
 * are both [n], and `array[2] matrix[3, 4]` is [2, 3, 4]. The last index runs fastest, so a matrix is stored by rows.
 */
export class Container {
  readonly shape: readonly number[];
  /** A function never changes those of its arguments, and its result may share them. */
  readonly items: Real[];

  constructor(shape: readonly number[], items: Real[]) {
    this.shape = shape;
    this.items = items;
  }
}

export type Value = Real | Container;

export function isScalar(value: Value): value is Real {
  return typeof value === 'number' || value instanceof Node;
}

export function itemsOf(value: Value): Real[] {
  return value instanceof Container ? value.items : [value];
}

export function shapeOf(value: Value): readonly number[] {
  return value instanceof Container ? value.shape : [];
}

/** The number of items in a shape, once it is known to be a valid one. */
export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const length of shape) {
    if (!(length >= 0)) throw new Mistake(`A size is ${length}, but must be at least 0.`);
    size *= length;
  }
  enforce('value', size);
  return size;
}

/** A new container, within the limits. `item` gets the place in `items`. */
export function tabulate(shape: readonly number[], item: (index: number) => Real): Container {
  const size = sizeOf(shape);
  spend(size);
  const items: Real[] = [];
  for (let index = 0; index < size; index++) items.push(item(index));
  return new Container(shape, items);
}

export function vectorOf(items: Real[]): Container {
  return new Container([items.length], items);
}

export function mapValue(value: Value, change: (item: Real) => Real): Value {
  return value instanceof Container ? tabulate(value.shape, (index) => change(value.items[index])) : change(value);
}

/** Element by element. A scalar goes with every element of a container. */
export function zipValues(left: Value, right: Value, combine: (a: Real, b: Real) => Real, subject: string): Value {
  if (!(left instanceof Container)) return mapValue(right, (item) => combine(left, item));
  if (!(right instanceof Container)) return mapValue(left, (item) => combine(item, right));
  requireSameShape(left.shape, right.shape, subject);
  return tabulate(left.shape, (index) => combine(left.items[index], right.items[index]));
}

/** @param subject begins the sentence "… have sizes 3 and 4", as in "The arguments of dot_product" */
export function requireSameShape(left: readonly number[], right: readonly number[], subject: string): void {
  if (left.length === right.length && left.every((length, axis) => length === right[axis])) return;
  throw new Mistake(`${subject} have sizes ${left.join(' by ')} and ${right.join(' by ')}, which must be equal.`);
}
