import type { Constraint } from '../tree.ts';
import { type Numbers, refusal, type Subject } from './json.ts';

/** Stan's own. */
const SIMPLEX_TOLERANCE = 1e-8;

/** A starting value cannot lie on a bound, which is infinitely far away on the unconstrained scale. */
const SIDES = {
  closed: {
    lower: { words: 'at least', holds: (item: number, bound: number): boolean => item >= bound },
    upper: { words: 'at most', holds: (item: number, bound: number): boolean => item <= bound },
  },
  open: {
    lower: { words: 'above', holds: (item: number, bound: number): boolean => item > bound },
    upper: { words: 'below', holds: (item: number, bound: number): boolean => item < bound },
  },
};

/** The indices of the item at `place`. */
function pathTo(place: number, shape: number[]): number[] {
  if (shape.length === 0) return [];
  const length = shape[shape.length - 1];
  return [...pathTo(Math.floor(place / length), shape.slice(0, -1)), place % length];
}

function requireAll(
  { shape, items }: Numbers,
  subject: Subject,
  holds: (item: number, place: number) => boolean,
  demand: (place: number) => string,
): void {
  const place = items.findIndex((item, index) => !holds(item, index));
  if (place >= 0) throw refusal(subject, pathTo(place, shape), `is ${items[place]}, but must be ${demand(place)}.`);
}

export function checkFinite(value: Numbers, subject: Subject): void {
  requireAll(value, subject, Number.isFinite, () => 'finite');
}

/** @param bound has the shape of the value's last dimensions, and repeats along the others */
export function checkBound(value: Numbers, side: 'lower' | 'upper', bound: Numbers, subject: Subject): void {
  if (value.items.length === 0) return;
  const trailing = value.shape.slice(value.shape.length - bound.shape.length);
  if (trailing.join() !== bound.shape.join())
    throw refusal(
      subject,
      [],
      `has size ${trailing.join(' by ')}, but its ${side} bound has ${bound.shape.join(' by ')}.`,
    );
  const { words, holds } = SIDES[subject.field === 'init' ? 'open' : 'closed'][side];
  const boundAt = (place: number): number => bound.items[place % bound.items.length];
  requireAll(
    value,
    subject,
    (item, place) => holds(item, boundAt(place)),
    (place) => `${words} ${boundAt(place)}`,
  );
}

export function checkConstraint(value: Numbers, constraint: Constraint, subject: Subject): void {
  if (constraint !== 'ordered') checkBound(value, 'lower', { shape: [], items: [0] }, subject);
  if (constraint === 'simplex') checkSums(value, subject);
  else checkOrder(value, subject);
}

function checkOrder(value: Numbers, subject: Subject): void {
  const { shape, items } = value;
  const length = shape[shape.length - 1];
  requireAll(
    value,
    subject,
    (item, place) => place % length === 0 || item > items[place - 1],
    (place) => `above the ${items[place - 1]} before it, since the vector is ordered`,
  );
}

function checkSums({ shape, items }: Numbers, subject: Subject): void {
  const length = shape[shape.length - 1];
  for (let start = 0; start < items.length; start += length) {
    const sum = items.slice(start, start + length).reduce((a, b) => a + b, 0);
    if (Math.abs(sum - 1) <= SIMPLEX_TOLERANCE) continue;
    const path = pathTo(start, shape).slice(0, -1);
    throw refusal(subject, path, `sums to ${sum}, but a simplex must sum to 1. Divide it by its sum.`);
  }
}
