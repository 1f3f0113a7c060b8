/** The statements that begin with an expression: assignments, and `~`. */
import { errorAt, quote } from '../../errors.ts';
import { DISTRIBUTIONS, type DistributionName, isDiscrete } from '../distributions.ts';
import { outside } from '../outside.ts';
import type { Expression, Index, StatementNode, Variable } from '../tree.ts';
import { checkDensity, findDistribution } from '../typing/calls.ts';
import { requireAssignable } from '../typing/declarations.ts';
import { operation, requireType } from '../typing/expressions.ts';
import type { Scope } from '../typing/scope.ts';
import { findPart, isDraw } from '../walk.ts';
import type { Cursor } from './cursor.ts';
import { readExpression, readOperand } from './expressions.ts';

/** Up to the semicolon. */
export function readAssignmentOrTilde(cursor: Cursor): StatementNode {
  const start = cursor.position;
  const { kind, text, at } = cursor.peek();
  if (text === 'jacobian' && !cursor.scope.has(text))
    throw outside(at, '"jacobian +="', 'Add the term with "target +=" in "model".');
  if (kind === 'name') {
    const destination = readOperand(cursor);
    if (cursor.sees('=', '+=', '-=', '*=', '/=', '.*=', './=')) return readAssignment(cursor, destination);
    if (cursor.sees('<') && cursor.peek(1).text === '-') throw errorAt(cursor.peek().at, 'Write "=" for the old "<-".');
    cursor.position = start;
  }
  return readTilde(cursor);
}

function readAssignment(cursor: Cursor, destination: Expression): StatementNode {
  const { variable, indices } = partsOf(destination);
  requireWritable(variable, destination, cursor.scope);
  const { text, at } = cursor.next();
  let value = readExpression(cursor);
  if (text !== '=') {
    // The tree has `x[i] += y` as `x[i] = x[i] + y`, which would draw a random `i` twice.
    const draw = findPart(destination, isDraw);
    if (draw) throw outside(draw.at, `A random index before "${text}"`, 'Draw it into a variable first.');
    value = operation(text.slice(0, -1), [destination, value], at);
  }
  requireAssignable(value, destination.type, `${indices.length > 0 ? 'This part of ' : ''}${quote(variable.name)}`);
  return { kind: 'assign', variable, indices, value };
}

function partsOf(destination: Expression): { variable: Variable; indices: Index[][] } {
  if (destination.kind === 'variable') return { variable: destination.variable, indices: [] };
  if (destination.kind !== 'index')
    throw errorAt(destination.at, 'Only a variable, or a part of one, can be assigned.');
  const { variable, indices } = partsOf(destination.indexed);
  if (indices.at(-1)?.some(({ kind }) => kind !== 'single'))
    throw errorAt(destination.at, 'In an assignment, only the last brackets can hold a range or an array of indices.');
  return { variable, indices: [...indices, destination.indices] };
}

function requireWritable({ name, role, block }: Variable, { at }: Expression, scope: Scope): void {
  if (role === 'loop') throw errorAt(at, `${quote(name)} is the variable of a loop, and cannot be assigned.`);
  if (block === scope.block) return;
  throw errorAt(at, `${quote(name)} belongs to "${block}", and cannot be assigned in "${scope.block}". Use a copy.`);
}

function readTilde(cursor: Cursor): StatementNode {
  const variate = readExpression(cursor);
  if (!cursor.sees('~')) throw cursor.unexpected('"~" or an assignment');
  cursor.scope.requireBlock('"~"', cursor.next().at, 'model');
  const { text, at } = cursor.expectName('a distribution');
  const name = findDistribution(text, at);
  cursor.expect('(');
  const args = [variate, ...(cursor.accept(')') ? [] : cursor.listUntil(')', () => readExpression(cursor)))];
  checkDensity(name, args, at);
  if (!cursor.sees('T') || cursor.peek(1).text !== '[') return { kind: 'tilde', name, args };
  return { kind: 'tilde', name, args, truncation: readTruncation(cursor, name) };
}

function readTruncation(cursor: Cursor, name: DistributionName): { lower?: Expression; upper?: Expression } {
  const { at } = cursor.next();
  if (!DISTRIBUTIONS[name].cdf) throw errorAt(at, `${name} cannot be truncated, since it has no CDF here.`);
  const readLimit = (closing: string): Expression | undefined => {
    const limit = cursor.sees(closing) ? undefined : readExpression(cursor);
    cursor.expect(closing);
    return limit && requireType(limit, isDiscrete(name) ? 'int' : 'real', `A limit of a truncated ${name}`);
  };
  cursor.expect('[');
  return { lower: readLimit(','), upper: readLimit(']') };
}
