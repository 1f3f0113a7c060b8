/** The types of Stan's expressions. They have no sizes and no constraints: those belong to declarations. */

export type Base = 'int' | 'real' | 'vector' | 'row_vector' | 'matrix';

export interface StanType {
  base: Base;
  /** How many array dimensions surround the base: 2 for `array[N, M] vector[K]`. */
  arrays: number;
}

export const INT: StanType = { base: 'int', arrays: 0 };
export const REAL: StanType = { base: 'real', arrays: 0 };

/** How many sizes each base has of its own. */
export const BASE_RANKS: Readonly<Record<Base, number>> = { int: 0, real: 0, vector: 1, row_vector: 1, matrix: 2 };

/** How many indices reach a single number. */
export function rankOf(type: StanType): number {
  return type.arrays + BASE_RANKS[type.base];
}

export function isScalar(type: StanType): boolean {
  return rankOf(type) === 0;
}

/** Whether a value of one type may stand where the other is wanted. An int is promoted to a real, also in arrays. */
export function fits(given: StanType, wanted: StanType): boolean {
  if (given.arrays !== wanted.arrays) return false;
  return given.base === wanted.base || (given.base === 'int' && wanted.base === 'real');
}

/** The type that both fit, if there is one. */
export function commonType(a: StanType, b: StanType): StanType | undefined {
  if (fits(a, b)) return b;
  return fits(b, a) ? a : undefined;
}

export function promoted(type: StanType): StanType {
  return type.base === 'int' ? { base: 'real', arrays: type.arrays } : type;
}

/** As Stan writes it, such as `array[,] real`. */
export function typeName({ base, arrays }: StanType): string {
  return arrays === 0 ? base : `array[${','.repeat(arrays - 1)}] ${base}`;
}
