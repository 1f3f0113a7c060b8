/** Stan lists a variable's elements with the first index running fastest. Here they are stored with the last. */
import type { Real } from './tape/trace.ts';
import { itemsOf, sizeOf, type Value } from './values.ts';

/** Such as `m[2,1]`, for a place in the stored items. */
export function elementName(name: string, shape: readonly number[], place: number): string {
  if (shape.length === 0) return name;
  const indices: number[] = [];
  for (let axis = shape.length - 1, rest = place; axis >= 0; rest = Math.floor(rest / shape[axis--]))
    indices[axis] = (rest % shape[axis]) + 1;
  return `${name}[${indices.join(',')}]`;
}

/** The stored place of each element, in Stan's order. */
function orderOf(shape: readonly number[]): Int32Array {
  const order = new Int32Array(sizeOf(shape));
  let [filled, stride] = [1, order.length];
  for (const length of order.length > 0 ? shape : []) {
    stride /= length;
    for (let index = filled; index < filled * length; index++) order[index] = order[index - filled] + stride;
    filled *= length;
  }
  return order;
}

/** A variable whose sizes depend on data alone. */
export interface Listed {
  name: string;
  slot: number;
  shape: readonly number[];
}

/** The elements of some variables, end to end in Stan's order. */
export class Listing {
  readonly size: number;
  private readonly variables: (Listed & { order: Int32Array })[];

  constructor(variables: readonly Listed[]) {
    this.variables = variables.map(({ name, slot, shape }) => ({ name, slot, shape, order: orderOf(shape) }));
    this.size = this.variables.reduce((size, { order }) => size + order.length, 0);
  }

  names(): string[] {
    return this.variables.flatMap(({ name, shape, order }) =>
      Array.from(order, (place) => elementName(name, shape, place)),
    );
  }

  /** @param values those of a run, by slot */
  itemsIn(values: readonly Value[]): Real[] {
    const listed: Real[] = [];
    for (const { slot, order } of this.variables) {
      const items = itemsOf(values[slot]);
      for (let index = 0; index < order.length; index++) listed.push(items[order[index]]);
    }
    return listed;
  }

  /** The inverse of `itemsIn`: the stored items of each variable. */
  split<Item>(listed: ArrayLike<Item>): Item[][] {
    let next = 0;
    return this.variables.map(({ order }) => {
      const items = new Array<Item>(order.length);
      for (const place of order) items[place] = listed[next++];
      return items;
    });
  }
}
