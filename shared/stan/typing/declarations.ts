/** What each block allows in a declaration. */
import { errorAt, quote } from '../../errors.ts';
import type { Declaration, Expression } from '../tree.ts';
import { fits, type StanType, typeName } from '../types.ts';
import { findPart, isDraw } from '../walk.ts';
import { requireType } from './expressions.ts';

export const BOUNDS = ['lower', 'upper', 'offset', 'multiplier'] as const;

export function checkDeclaration(declaration: Declaration): void {
  const { variable, sizes, constraint, value, at } = declaration;
  const { name, type, block, role } = variable;
  for (const size of sizes) requireType(size, 'int', 'A size');
  if (role === 'block') for (const size of sizes) requireFixed(size);
  else if (constraint || BOUNDS.some((bound) => declaration[bound]))
    throw errorAt(at, `${quote(name)} is a local variable, which cannot be constrained. Declare it with a plain type.`);

  if (role === 'block' && type.base === 'int' && block.endsWith('parameters')) {
    const remedy = block === 'parameters' ? 'Sum over its values with log_sum_exp.' : 'Make it local, inside braces.';
    throw errorAt(at, `${quote(name)} is an int, and "${block}" can hold only reals. ${remedy}`);
  }
  checkBounds(declaration);
  if (!value) return;
  if (block === 'data' || block === 'parameters')
    throw errorAt(at, `${quote(name)} cannot be given a value in "${block}". Move it to "transformed ${block}".`);
  requireAssignable(value, type, quote(name));
}

/** Every draw must have the same columns, so the size of a block variable is settled before sampling. */
function requireFixed(size: Expression): void {
  const varies = (part: Expression): boolean =>
    part.kind === 'variable' ? !part.variable.block.endsWith('data') : part.kind === 'target' || isDraw(part);
  const culprit = findPart(size, varies);
  if (culprit) throw errorAt(culprit.at, 'This size can depend only on variables of "data" and "transformed data".');
}

function checkBounds(declaration: Declaration): void {
  const { variable, lower, upper, offset, multiplier } = declaration;
  const { base, arrays } = variable.type;
  const scaling = offset ?? multiplier;
  if (scaling && (lower || upper))
    throw errorAt(scaling.at, 'A variable can have bounds, or an offset and a multiplier, but not both.');
  if (scaling && base === 'int') throw errorAt(scaling.at, 'An int cannot have an offset or a multiplier.');
  const choices = new Set([base === 'int' ? 'int' : 'real', base, base + '[]'.repeat(arrays)]);
  for (const bound of BOUNDS) {
    const expression = declaration[bound];
    if (expression) requireType(expression, [...choices].join('|'), `The "${bound}" of ${quote(variable.name)}`);
  }
}

export function requireAssignable(value: Expression, wanted: StanType, subject: string): void {
  if (fits(value.type, wanted)) return;
  const types = `is ${typeName(wanted)}, and cannot be given a value of type ${typeName(value.type)}`;
  throw errorAt(value.at, `${subject} ${types}.`);
}
