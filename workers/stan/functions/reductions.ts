/** Functions of all the numbers in a container. */
import { Mistake } from '../faults.ts';
import { spend } from '../limits.ts';
import { add, divide, multiply, sqrt, square, subtract, sum } from '../tape/arithmetic.ts';
import { settle } from '../tape/control.ts';
import { peek, type Real } from '../tape/trace.ts';
import { itemsOf, mapValue, type Value, vectorOf } from '../values.ts';
import type { Builtin } from './contract.ts';
import { greater, isLess, lesser } from './pairwise.ts';
import { slice } from './slices.ts';

function reduction(reduce: (items: Real[]) => Value): Builtin {
  return ([container]) => {
    spend(itemsOf(container).length);
    return reduce(itemsOf(container));
  };
}

function mean(items: Real[]): Real {
  if (items.length === 0) throw new Mistake('A container with no elements has no mean or variance.');
  return divide(sum(items), items.length);
}

function variance(items: Real[]): Real {
  const centre = mean(items);
  return divide(sum(items.map((item) => square(subtract(item, centre)))), Math.max(1, items.length - 1));
}

function extreme(choose: (a: Real, b: Real) => Real, ofNone: number): Builtin {
  return (args, { type }) => {
    const items = args.length === 1 ? itemsOf(args[0]) : (args as Real[]);
    spend(items.length);
    if (items.length > 0) return items.reduce((best, item) => choose(best, item));
    if (type.base === 'int') throw new Mistake('An array of ints with no elements has no min or max.');
    return ofNone;
  };
}

/** The places of the items, counted from 0, in sorted order. The trace holds wherever that order does. */
function order(items: Real[], direction: 1 | -1): number[] {
  spend(items.length * Math.log2(items.length + 1));
  const places = [...items.keys()].sort((a, b) => direction * (peek(items[a]) - peek(items[b])));
  for (let rank = 1; rank < places.length; rank++) {
    const [before, after] = [items[places[rank - 1]], items[places[rank]]];
    settle(direction === 1 ? isLess(after, before) : isLess(before, after));
  }
  return places;
}

function rank([container, place]: Value[]): Real {
  const [own] = slice(container, settle(place as Real), 1, 'rank').items;
  return sum(itemsOf(mapValue(container, (item) => isLess(item, own))));
}

function cumulativeSum([container]: Value[]): Value {
  let total: Real = 0;
  return mapValue(container, (item) => {
    total = add(total, item);
    return total;
  });
}

export const REDUCTIONS = {
  sum: reduction(sum),
  prod: reduction((items) => items.reduce((product, item) => multiply(product, item), 1)),
  min: extreme(lesser, Infinity),
  max: extreme(greater, -Infinity),
  mean: reduction(mean),
  variance: reduction(variance),
  sd: reduction((items) => sqrt(variance(items))),
  cumulative_sum: cumulativeSum,
  sort_asc: reduction((items) => vectorOf(order(items, 1).map((place) => items[place]))),
  sort_desc: reduction((items) => vectorOf(order(items, -1).map((place) => items[place]))),
  sort_indices_asc: reduction((items) => vectorOf(order(items, 1).map((place) => place + 1))),
  sort_indices_desc: reduction((items) => vectorOf(order(items, -1).map((place) => place + 1))),
  rank,
} satisfies Record<string, Builtin>;
