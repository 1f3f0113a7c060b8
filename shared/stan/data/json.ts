/** Values in CmdStan's JSON: nested lists, with a matrix as a list of rows. */
import { type CredenceError, errorAt, quote } from '../../errors.ts';
import { isInt } from '../limits.ts';
import type { Declaration } from '../tree.ts';

/** A scalar has the shape []. The last index runs fastest. */
export interface Numbers {
  shape: number[];
  items: number[];
}

/** A variable, and the field of the request that gives its value. */
export interface Subject {
  declaration: Declaration;
  field: 'data' | 'init' | 'observed' | 'dataset';
}

/** @param path indices from 0, which may stop short of a single number */
export function refusal({ declaration, field }: Subject, path: number[], complaint: string): CredenceError {
  const element = path.length > 0 ? ` at [${path.map((index) => index + 1).join(', ')}]` : '';
  const detail = `In "${field}", ${quote(declaration.variable.name)}${element} ${complaint}`;
  return errorAt(declaration.at, detail, 'invalid-data');
}

/** @param sizes as declared. One that is not known is taken from the first list at its depth. */
export function readNumbers(json: unknown, sizes: (number | undefined)[], subject: Subject): Numbers {
  const shape = [...sizes];
  const items: number[] = [];
  const path: number[] = [];
  const visit = (value: unknown): void => {
    const axis = path.length;
    if (axis === shape.length) {
      items.push(readNumber(value, subject, path));
      return;
    }
    if (!Array.isArray(value))
      throw refusal(subject, path, `must be a list, but is ${described(value)}.${sizeNote(sizes)}`);
    shape[axis] ??= value.length;
    if (value.length !== shape[axis])
      throw refusal(
        subject,
        path,
        `has length ${value.length}, but must have length ${shape[axis]}.${sizeNote(sizes)}`,
      );
    for (path[axis] = 0; path[axis] < value.length; path[axis]++) visit(value[path[axis]]);
    path.pop();
  };
  // Whatever has no elements may be left out, or given as one empty list.
  const isEmpty = sizes.includes(0) && (json === undefined || (Array.isArray(json) && json.length === 0));
  if (!isEmpty) visit(json);
  return { shape: shape.map((size) => size ?? 0), items };
}

function sizeNote(sizes: (number | undefined)[]): string {
  return sizes.length > 1 && !sizes.includes(undefined) ? ` It is declared as ${sizes.join(' by ')}.` : '';
}

function readNumber(value: unknown, subject: Subject, path: number[]): number {
  if (subject.declaration.variable.type.base === 'int') {
    if (typeof value === 'number' && isInt(value)) return value;
    const wanted = Number.isInteger(value) ? 'an integer of 32 bits' : 'an integer';
    throw refusal(subject, path, `must be ${wanted}, but is ${described(value)}.`);
  }
  if (typeof value === 'number') return value;
  if (typeof value === 'string' && /^nan$/i.test(value)) return Number.NaN;
  if (typeof value === 'string' && /^[+-]?inf(inity)?$/i.test(value))
    return value.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  throw refusal(subject, path, `must be a number, "inf", "-inf" or "NaN", but is ${described(value)}.`);
}

function described(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}
