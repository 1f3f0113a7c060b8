import { errorAt, quote } from '../../errors.ts';
import { enforce, isInt } from '../limits.ts';
import { outside } from '../outside.ts';
import type { Expression, Index } from '../tree.ts';
import { INT, REAL } from '../types.ts';
import { type Callee, call, findCallee } from '../typing/calls.ts';
import { arrayOf, conditional, indexing, operation, requireType, rowsOf } from '../typing/expressions.ts';
import { isReserved } from '../typing/scope.ts';
import { operandsOf } from '../walk.ts';
import type { Cursor } from './cursor.ts';

/** From the loosest to the tightest, and all grouping to the left. Signs are tighter still, and then powers. */
const LEVELS = ['||', '&&', '== !=', '< <= > >=', '+ -', '* / % .* ./', '\\ %/%'];
const PRECEDENCE = new Map(LEVELS.flatMap((symbols, level) => symbols.split(' ').map((symbol) => [symbol, level])));

export function readExpression(cursor: Cursor): Expression {
  return withinDepth(readConditional(cursor));
}

/** An expression with no comparison outside parentheses, since a `>` ends a list of bounds. */
export function readBound(cursor: Cursor): Expression {
  return withinDepth(readInfix(cursor, LEVELS.indexOf('+ -')));
}

/** An operand with its indices, such as an assignment begins with. */
export function readOperand(cursor: Cursor): Expression {
  return withinDepth(readPostfix(cursor));
}

/** A chain such as `a + b + c` is read in a loop, but its tree is as deep as the chain is long. */
function withinDepth(expression: Expression, depth = 1): Expression {
  enforce('depth', depth, expression.at);
  for (const operand of operandsOf(expression)) withinDepth(operand, depth + 1);
  return expression;
}

function readConditional(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const condition = readInfix(cursor, 0);
    const { at } = cursor.peek();
    if (!cursor.accept('?')) return condition;
    const ifTrue = readConditional(cursor);
    cursor.expect(':');
    return conditional(condition, ifTrue, readConditional(cursor), at);
  });
}

function readInfix(cursor: Cursor, loosest: number): Expression {
  let left = readSigned(cursor);
  for (;;) {
    const level = PRECEDENCE.get(cursor.peek().text);
    if (level === undefined || level < loosest) return left;
    const { text, at } = cursor.next();
    left = operation(text, [left, readInfix(cursor, level + 1)], at);
  }
}

/** `-a ^ -b ^ c` is `-(a ^ (-(b ^ c)))`. */
function readSigned(cursor: Cursor): Expression {
  const base = cursor.sees('-', '+', '!') ? undefined : readPostfix(cursor);
  if (base && !cursor.sees('^', '.^')) return base;
  const { text, at } = cursor.next();
  const operand = cursor.nested(() => readSigned(cursor));
  return text === '+' ? operand : operation(text, base ? [base, operand] : [operand], at);
}

function readPostfix(cursor: Cursor): Expression {
  let operand = readPrimary(cursor);
  while (cursor.sees('[', "'")) {
    const { text, at } = cursor.next();
    if (text === "'") operand = operation(text, [operand], at);
    else {
      const indices = cursor.listUntil(']', () => readIndex(cursor));
      operand = indexing(operand, indices, operand.at);
    }
  }
  return operand;
}

function readIndex(cursor: Cursor): Index {
  const readEnd = (): Expression | undefined => (cursor.sees(':', ',', ']') ? undefined : readConditional(cursor));
  const from = readEnd();
  const isRange = cursor.accept(':');
  if (from && !isRange) {
    requireType(from, 'ints', 'An index');
    return { kind: from.type.arrays === 0 ? 'single' : 'multiple', index: from };
  }
  const to = readEnd();
  for (const end of [from, to]) if (end) requireType(end, 'int', 'Each end of a range');
  return { kind: 'range', from, to };
}

function readPrimary(cursor: Cursor): Expression {
  const { kind, text, at } = cursor.peek();
  if (kind === 'int' || kind === 'real') return readNumber(cursor);
  if (cursor.accept('{')) return arrayOf(readItems(cursor, '}'), at);
  if (cursor.accept('[')) return rowsOf(readItems(cursor, ']'), at);
  if (cursor.accept('(')) {
    const inner = readConditional(cursor);
    if (cursor.sees(',')) throw outside(at, 'A tuple', 'Use a variable for each part.');
    cursor.expect(')');
    return inner;
  }
  if (text === 'target') return readTarget(cursor);
  if (kind !== 'name' || isReserved(text)) throw cursor.unexpected('an expression');
  cursor.next();
  if (cursor.accept('(')) {
    const callee = findCallee(text, at, cursor.scope);
    return call(callee, readArguments(cursor, callee), at);
  }
  const variable = cursor.scope.find(text, at);
  return { kind: 'variable', variable, type: variable.type, at };
}

function readNumber(cursor: Cursor): Expression {
  const { kind, text, at } = cursor.next();
  const value = Number(text.replaceAll('_', ''));
  if (cursor.sees('i') && cursor.peek().at.column === at.column + text.length)
    throw outside(at, 'A complex number', 'Keep the real and imaginary parts in two variables.');
  if (kind === 'int' && !isInt(value))
    throw errorAt(at, `${quote(text)} is too large for an int. End it with ".0" to make it a real.`);
  return { kind: 'literal', value, type: kind === 'int' ? INT : REAL, at };
}

function readTarget(cursor: Cursor): Expression {
  const { at } = cursor.next();
  if (!cursor.accept('('))
    throw errorAt(at, 'Write "target += …;" to add to the log density, or "target()" to read it.');
  cursor.expect(')');
  cursor.scope.requireBlock('target()', at, 'transformed parameters', 'model');
  return { kind: 'target', type: REAL, at };
}

function readItems(cursor: Cursor, closing: string): Expression[] {
  return cursor.listUntil(closing, () => readConditional(cursor));
}

/** From after the opening parenthesis. Older programs have a comma for the bar of a `_cdf`. */
function readArguments(cursor: Cursor, { form }: Callee): Expression[] {
  const variate = form === undefined || form === 'rng' ? [] : [readConditional(cursor)];
  if (variate.length > 0 && !cursor.sees(')') && !cursor.accept('|') && !(form === 'cdf' && cursor.accept(',')))
    throw cursor.unexpected('"|" after the variate');
  return cursor.accept(')') ? variate : [...variate, ...readItems(cursor, ')')];
}
