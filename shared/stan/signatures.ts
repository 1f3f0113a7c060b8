/**
 * The notation of types in functions.ts and distributions.ts. A signature is `arguments -> result`.
 *
 * - `int`, `real`, `vector`, `row_vector` and `matrix` are themselves, and an int fits where a real is wanted.
 * - Each `[]` adds an array dimension, and `a|b` is either.
 * - `T` is any type, `V` a vector or a row vector, and `M` one of those or a matrix. Each is the same throughout a
 *   signature. `R` is `T` with reals for its ints.
 * - `line`, `ints`, `reals` and `vectors` stand for the choices in `GROUPS`, and each use chooses afresh.
 */
import { type Base, commonType, fits, promoted, type StanType, typeName } from './types.ts';

const GROUPS: ReadonlyMap<string, string> = new Map([
  ['line', 'vector|row_vector'],
  ['ints', 'int|int[]'],
  ['reals', 'real|vector|row_vector|real[]'],
  ['vectors', 'vector|row_vector|vector[]|row_vector[]'],
]);

const LETTERS = new Map<string, (type: StanType) => boolean>([
  ['T', () => true],
  ['V', (type) => matches('line', type)],
  ['M', (type) => matches('vector|row_vector|matrix', type)],
]);

/** A base or a letter, inside some array dimensions. */
interface Pattern {
  word: string;
  arrays: number;
}

/** What each letter stands for so far. */
type Bindings = Map<string, StanType>;

/** Each notation is parsed once. They all come from this folder's tables, so there are few. */
function remembered<Parsed>(parse: (notation: string) => Parsed): (notation: string) => Parsed {
  const parsed = new Map<string, Parsed>();
  return (notation) => {
    if (!parsed.has(notation)) parsed.set(notation, parse(notation));
    return parsed.get(notation) as Parsed;
  };
}

const choicesIn = remembered((notation): Pattern[] =>
  (GROUPS.get(notation) ?? notation).split('|').map((choice) => {
    const [word, ...brackets] = choice.split('[');
    return { word, arrays: brackets.length };
  }),
);

const sidesOf = remembered((signature) => {
  const [list, result] = signature.split('->').map((side) => side.trim());
  return { wanted: list === '' ? [] : list.split(', '), result };
});

export function matches(notation: string, given: StanType, bindings: Bindings = new Map()): boolean {
  return choicesIn(notation).some((pattern) => binds(pattern, given, bindings));
}

function binds({ word, arrays }: Pattern, given: StanType, bindings: Bindings): boolean {
  const admits = LETTERS.get(word);
  if (!admits) return fits(given, { base: word as Base, arrays });
  const element = { base: given.base, arrays: given.arrays - arrays };
  if (element.arrays < 0 || !admits(element)) return false;
  const common = commonType(bindings.get(word) ?? element, element);
  if (common) bindings.set(word, common);
  return common !== undefined;
}

/** The type that a notation without choices stands for. */
export function typeFrom(notation: string, bindings: Bindings = new Map()): StanType {
  const [{ word, arrays }] = choicesIn(notation);
  const bound = bindings.get(word === 'R' ? 'T' : word);
  if (!bound) return { base: word as Base, arrays };
  return { base: (word === 'R' ? promoted(bound) : bound).base, arrays: bound.arrays + arrays };
}

export function argumentsOf(signature: string): string[] {
  return [...sidesOf(signature).wanted];
}

/** The result of the first signature that the arguments fit. */
export function resultOf(signatures: readonly string[], given: StanType[]): StanType | undefined {
  for (const signature of signatures) {
    const { wanted, result } = sidesOf(signature);
    if (wanted.length !== given.length) continue;
    const bindings: Bindings = new Map();
    if (wanted.every((notation, place) => matches(notation, given[place], bindings))) return typeFrom(result, bindings);
  }
  return undefined;
}

const LETTERS_IN_WORDS: Record<string, string> = { T: 'any', V: '(row_)vector', M: '(row_)vector or matrix' };

/** A notation as a message gives it, such as `int or array[] int`. */
export function inWords(notation: string): string {
  const names = choicesIn(notation).map(({ word, arrays }) => {
    return typeName({ base: (LETTERS_IN_WORDS[word] ?? word) as Base, arrays });
  });
  return names.join(' or ');
}
