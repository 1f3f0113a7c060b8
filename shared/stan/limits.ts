import { type CredenceError, errorAt, type Place } from '../errors.ts';

/** The bounds on a program's text. Those on running it are in workers/stan/limits.ts. */
const TEXT_LIMITS = {
  characters: { most: 100_000, of: 'characters', remedy: 'Move tables of numbers into "data".' },
  name: { most: 100, of: 'characters in a name', remedy: 'Choose a shorter one.' },
  dimensions: { most: 16, of: 'dimensions in an array', remedy: 'Merge some of them.' },
  /** Every walker of the tree may recurse. Each operator in a chain is a level, and so is each `else if`. */
  depth: { most: 200, of: 'levels of nesting', remedy: 'Split this into several statements.' },
  /** `vector[n] a, b;` shares its sizes and bounds, which a walker meets once for each name. */
  repeats: { most: 100_000, of: 'tokens in types that several names share', remedy: 'Name their sizes and bounds.' },
} as const;
type TextLimit = keyof typeof TEXT_LIMITS;

export function enforce(limit: TextLimit, amount: number, at: Place): void {
  if (amount > TEXT_LIMITS[limit].most) throw exceeded(limit, at);
}

function exceeded(limit: TextLimit, at: Place): CredenceError {
  const { most, of, remedy } = TEXT_LIMITS[limit];
  const detail = `The program exceeds the limit of ${most.toLocaleString('en-US')} ${of}. ${remedy}`;
  return errorAt(at, detail, 'limit-exceeded');
}

/** Stan's ints have 32 bits. */
export function isInt(value: number): boolean {
  return (value | 0) === value;
}
