import { types } from 'node:util';
import { expect } from 'vitest';

/** `toEqual` lists a key for each element of a typed array. This only ever says "equal", and leaves the rest to it. */
function sameElements(a: unknown, b: unknown) {
  if (!types.isTypedArray(a) || !types.isTypedArray(b)) return undefined;
  if (a.constructor !== b.constructor || a.length !== b.length) return undefined;
  return a.every((value, index) => Object.is(value, b[index])) || undefined;
}

expect.addEqualityTesters([sameElements]);
