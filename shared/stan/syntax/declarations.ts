import { errorAt, quote, suggest } from '../../errors.ts';
import { enforce } from '../limits.ts';
import { isOutsideType, refuseOutsideType } from '../outside.ts';
import type { Constraint, Declaration, Expression } from '../tree.ts';
import { BASE_RANKS, type Base } from '../types.ts';
import { BOUNDS, checkDeclaration } from '../typing/declarations.ts';
import type { Cursor } from './cursor.ts';
import { readBound, readExpression } from './expressions.ts';

const CONSTRAINTS: Constraint[] = ['ordered', 'positive_ordered', 'simplex'];
const TYPE_NAMES = [...Object.keys(BASE_RANKS), ...CONSTRAINTS];

type Bounds = Pick<Declaration, (typeof BOUNDS)[number]>;
/** All of a type but its array dimensions. */
type Element = Bounds & Pick<Declaration, 'sizes' | 'constraint'> & { base: Base };

/** Also of a type that is misspelt or outside the subset, so that the error is about the type. */
export function seesDeclaration(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  if (text === 'array' || TYPE_NAMES.includes(text) || isOutsideType(text)) return true;
  if (kind !== 'name' || cursor.scope.has(text)) return false;
  return (
    cursor.peek(1).kind === 'name' ||
    BOUNDS.some((bound) => bound === cursor.peek(2).text && cursor.peek(1).text === '<')
  );
}

/** One for each name in `array[n] real<lower=0> a, b = c;`, or in the older `real<lower=0> a[n], b[n] = c;`. */
export function readDeclarations(cursor: Cursor): Declaration[] {
  const start = cursor.position;
  const arraySizes = cursor.accept('array') ? readSizes(cursor) : [];
  const element = readElement(cursor);
  const typeLength = cursor.position - start;
  return cursor.listUntil(';', () => {
    const declaration = readDeclared(cursor, element, arraySizes);
    if (cursor.sees(',')) cursor.repeat(typeLength);
    return declaration;
  });
}

function readDeclared(cursor: Cursor, { base, sizes, ...constraints }: Element, leading: Expression[]): Declaration {
  const { text: name, at } = cursor.expectName('the name of a variable');
  if (cursor.sees('[') && leading.length > 0)
    throw errorAt(cursor.peek().at, `Give all the array sizes of ${quote(name)} after "array".`);
  const arraySizes = cursor.sees('[') ? readSizes(cursor) : leading;
  enforce('dimensions', arraySizes.length, at);
  const value = cursor.accept('=') ? readExpression(cursor) : undefined;
  const variable = cursor.scope.declare(name, { base, arrays: arraySizes.length }, at);
  const declaration: Declaration = {
    kind: 'declare',
    at,
    variable,
    sizes: [...arraySizes, ...sizes],
    ...constraints,
    value,
  };
  checkDeclaration(declaration);
  return declaration;
}

function readElement(cursor: Cursor): Element {
  const { text, at } = cursor.expectName('a type');
  refuseOutsideType(text, at);
  if (!TYPE_NAMES.includes(text))
    throw errorAt(
      at,
      `${quote(text)} is not a type. ${suggest(text, text === 'array' ? TYPE_NAMES : [...TYPE_NAMES, 'array'])}`,
    );
  const constraint = CONSTRAINTS.find((name) => name === text);
  const base = constraint ? 'vector' : (text as Base);
  if (constraint && cursor.sees('<')) throw errorAt(at, `The type ${text} takes no bounds, offset or multiplier.`);
  const bounds = cursor.accept('<') ? readBounds(cursor) : {};
  const rank = BASE_RANKS[base];
  const sizes = cursor.sees('[') ? readSizes(cursor) : [];
  if (sizes.length === rank) return { base, constraint, sizes, ...bounds };
  const usage = [
    `no size: write "array[N] ${text}"`,
    `one size, as in "${text}[N]"`,
    'two sizes, as in "matrix[N, K]"',
  ];
  throw errorAt(at, `The type ${text} takes ${usage[rank]}.`);
}

function readSizes(cursor: Cursor): Expression[] {
  cursor.expect('[');
  return cursor.listUntil(']', () => readExpression(cursor));
}

function readBounds(cursor: Cursor): Bounds {
  const bounds: Bounds = {};
  cursor.listUntil('>', () => {
    const { text, at } = cursor.expectName('"lower", "upper", "offset" or "multiplier"');
    const bound = BOUNDS.find((name) => name === text);
    if (!bound) throw errorAt(at, `${quote(text)} is not a kind of bound. ${suggest(text, BOUNDS)}`);
    if (bounds[bound]) throw errorAt(at, `"${bound}" is given twice.`);
    cursor.expect('=');
    bounds[bound] = readBound(cursor);
  });
  return bounds;
}
