/** The types of operators, indices and lists. Each function checks its operands and gives the node. */
import { errorAt, type Place, quote } from '../../errors.ts';
import { FUNCTIONS, type FunctionName } from '../functions.ts';
import { inWords, matches, resultOf } from '../signatures.ts';
import type { Expression, Index } from '../tree.ts';
import { type Base, commonType, INT, isScalar, rankOf, type StanType, typeName } from '../types.ts';

/** The functions that each operator tries, in order. */
const INFIX: Record<string, FunctionName[]> = {
  '==': ['logical_eq'],
  '!=': ['logical_neq'],
  '<': ['logical_lt'],
  '<=': ['logical_lte'],
  '>': ['logical_gt'],
  '>=': ['logical_gte'],
  '+': ['add'],
  '-': ['subtract'],
  '*': ['multiply'],
  '/': ['divide', 'mdivide_right'],
  '%': ['modulus'],
  '.*': ['elt_multiply'],
  './': ['elt_divide'],
  '%/%': ['divide'],
  '\\': ['mdivide_left'],
  '^': ['pow'],
  '.^': ['pow'],
};
const UNARY: Record<string, FunctionName[]> = { '-': ['minus'], '!': ['logical_negation'], "'": ['transpose'] };

/**
 * @param notation as in signatures.ts
 * @param subject begins the sentence "… must be int"
 */
export function requireType(expression: Expression, notation: string, subject: string): Expression {
  if (matches(notation, expression.type)) return expression;
  throw errorAt(expression.at, `${subject} must be ${inWords(notation)}, but is ${typeName(expression.type)}.`);
}

export function operation(symbol: string, args: Expression[], at: Place): Expression {
  if (symbol === '&&' || symbol === '||') {
    const [left, right] = args.map((side) => requireType(side, 'real', `Each side of "${symbol}"`));
    return { kind: symbol === '&&' ? 'and' : 'or', left, right, type: INT, at };
  }
  if (symbol === '%/%') for (const side of args) requireType(side, 'int', 'Each side of "%/%"');
  const types = args.map(({ type }) => type);
  for (const name of (args.length === 1 ? UNARY : INFIX)[symbol]) {
    const type = resultOf(FUNCTIONS[name], types);
    if (type) return { kind: 'call', name, args, type, at };
  }
  const operands = types.map(typeName).join(' and ');
  throw errorAt(at, `The operator ${quote(symbol)} does not apply to ${operands}. ${remedyFor(symbol, types)}`);
}

function remedyFor(symbol: string, types: StanType[]): string {
  if (symbol === '%') return 'Use fmod for reals.';
  if (types.some(({ arrays }) => arrays > 0)) return 'Convert arrays with to_vector or to_matrix, or use a loop.';
  if ('*/'.includes(symbol) && resultOf(FUNCTIONS.elt_multiply, types)) return `Write ".${symbol}" to work by element.`;
  return types.some(isScalar) ? 'Apply it to one element at a time.' : 'Transpose or convert one of them.';
}

export function conditional(condition: Expression, ifTrue: Expression, ifFalse: Expression, at: Place): Expression {
  requireType(condition, 'real', 'A condition');
  const type = typeOfAll([ifTrue, ifFalse], 'The branches of "?:"');
  return { kind: 'conditional', condition, ifTrue, ifFalse, type, at };
}

function typeOfAll(items: Expression[], subject: string): StanType {
  return items.reduce((soFar, { type, at }) => {
    const common = commonType(soFar, type);
    if (common) return common;
    throw errorAt(at, `${subject} must have one type, but are ${typeName(soFar)} and ${typeName(type)}.`);
  }, items[0].type);
}

export function arrayOf(items: Expression[], at: Place): Expression {
  const { base, arrays } = typeOfAll(items, 'The items of an array');
  return { kind: 'stack', items, type: { base, arrays: arrays + 1 }, at };
}

export function rowsOf(items: Expression[], at: Place): Expression {
  for (const item of items) requireType(item, 'real|row_vector', 'An item between "[" and "]"');
  const base = isScalar(typeOfAll(items, 'The items between "[" and "]"')) ? 'row_vector' : 'matrix';
  return { kind: 'stack', items, type: { base, arrays: 0 }, at };
}

export function indexing(indexed: Expression, indices: Index[], at: Place): Expression {
  const { type } = indexed;
  if (indices.length > rankOf(type)) {
    const most = ['no index', 'one index'][rankOf(type)] ?? `at most ${rankOf(type)} indices`;
    throw errorAt(at, `A value of type ${typeName(type)} takes ${most}, but is given ${indices.length}.`);
  }
  const dropped = indices.map(({ kind }) => kind === 'single');
  const arrays = type.arrays - dropped.slice(0, type.arrays).filter(Boolean).length;
  const base = baseAfter(type.base, dropped.slice(type.arrays));
  return { kind: 'index', indexed, indices, type: { base, arrays }, at };
}

/** What is left of a vector or a matrix when some of its own dimensions are dropped. */
function baseAfter(base: Base, [first, second]: boolean[]): Base {
  if (base !== 'matrix') return first ? 'real' : base;
  if (first) return second ? 'real' : 'row_vector';
  return second ? 'vector' : 'matrix';
}
