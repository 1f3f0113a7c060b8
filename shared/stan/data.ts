import { errorAt, lookalike, quote } from '../errors.ts';
import { Constants } from './data/constants.ts';
import { checkBound, checkConstraint, checkFinite } from './data/constraints.ts';
import { readNumbers, refusal, type Subject } from './data/json.ts';
import { declaredIn } from './program.ts';
import type { Block, CheckedProgram, Declaration, Variable } from './tree.ts';
import { isScalar } from './types.ts';
import { eachStatement } from './walk.ts';

type Values = Record<string, unknown>;
type Sizes = (number | undefined)[];

const MOST_NAMES_LISTED = 10;

/**
 * Checks data and starting values against their declarations, as far as that can be done without running the program.
 * @param observed further data, or the real values of generated quantities
 * @returns the number of free parameters, unless only running will show it
 */
export function checkData(
  program: CheckedProgram,
  data: Values,
  init: Values = {},
  observed: Values = {},
  observedIn: Subject['field'] = 'observed',
): { dimension?: number; warnings: string[] } {
  const constants = new Constants();
  const declared = new Set(declaredIn(program, 'data'));
  const unused = Object.keys(data).filter((name) => !declared.has(name));
  for (const declaration of program.blocks.data.declarations) {
    const isObserved = valueFor(declaration, observed) !== undefined;
    const subject: Subject = { declaration, field: isObserved ? observedIn : 'data' };
    const sizes = sizesOf(declaration, constants);
    const json = valueFor(declaration, isObserved ? observed : data);
    if (json === undefined && !sizes.includes(0)) throw refusal(subject, [], missing(declaration, unused));
    checkValue(json, sizes, subject, constants);
  }
  learnFixedValues(program.blocks['transformed data'], constants);
  for (const declaration of program.blocks['generated quantities'].declarations) {
    const json = valueFor(declaration, observed);
    if (json !== undefined)
      checkValue(json, sizesOf(declaration, constants), { declaration, field: 'observed' }, constants);
  }
  const dimension = checkParameters(program.blocks.parameters, init, constants);
  return { dimension, warnings: unused.length > 0 ? [unusedWarning(unused)] : [] };
}

/** @returns how many free numbers they have, if all their sizes are known */
function checkParameters({ declarations }: Block, init: Values, constants: Constants): number | undefined {
  let dimension: number | undefined = 0;
  for (const declaration of declarations) {
    const sizes = sizesOf(declaration, constants);
    const free = freeNumbers(declaration, sizes);
    if (free !== 0) requireRoom(declaration, constants);
    dimension = dimension === undefined || free === undefined ? undefined : dimension + free;
    const json = valueFor(declaration, init);
    if (json !== undefined) checkValue(json, sizes, { declaration, field: 'init' }, constants);
  }
  return dimension;
}

function valueFor({ variable }: Declaration, values: Values): unknown {
  return Object.hasOwn(values, variable.name) ? values[variable.name] : undefined;
}

function missing({ variable }: Declaration, unused: string[]): string {
  const meant = lookalike(variable.name, unused.slice(0, 1000));
  return `is missing. ${meant === undefined ? 'Give its value.' : `Is ${quote(meant)} meant to be it?`}`;
}

function sizesOf({ variable, sizes, constraint }: Declaration, constants: Constants): Sizes {
  return sizes.map((expression, axis) => {
    const size = constants.scalar(expression);
    const least = constraint === 'simplex' && axis === sizes.length - 1 ? 1 : 0;
    if (size === undefined || size >= least) return size;
    const detail = `This size of ${quote(variable.name)} is ${size}, but must be at least ${least}.`;
    throw errorAt(expression.at, detail, 'invalid-data');
  });
}

function checkValue(json: unknown, sizes: Sizes, subject: Subject, constants: Constants): void {
  const { declaration, field } = subject;
  const value = readNumbers(json, sizes, subject);
  if (field === 'init') checkFinite(value, subject);
  for (const side of ['lower', 'upper'] as const) {
    const bound = declaration[side] && constants.value(declaration[side]);
    if (bound) checkBound(value, side, bound, subject);
  }
  if (declaration.constraint) checkConstraint(value, declaration.constraint, subject);
  // An empty list does not show the sizes inside it.
  if (value.items.length > 0 || !sizes.includes(undefined)) constants.known.set(declaration.variable, value);
}

/** Those such as `int M = K - 1;`, which keep the value that they are declared with. */
function learnFixedValues({ statements, declarations }: Block, constants: Constants): void {
  const assigned = new Set<Variable>();
  for (const outer of statements) {
    eachStatement(outer, (statement) => {
      if (statement.kind === 'assign') assigned.add(statement.variable);
    });
  }
  for (const { variable, value } of declarations) {
    const fixed = value && !assigned.has(variable) && constants.value(value);
    if (fixed) constants.known.set(variable, fixed);
  }
}

function freeNumbers({ constraint }: Declaration, sizes: Sizes): number | undefined {
  if (!sizes.every((size) => size !== undefined)) return undefined;
  const free = sizes.map((size, axis) => (constraint === 'simplex' && axis === sizes.length - 1 ? size - 1 : size));
  return free.reduce((a, b) => a * b, 1);
}

function requireRoom({ variable, lower, upper, at }: Declaration, constants: Constants): void {
  if (!lower || !upper || !isScalar(lower.type) || !isScalar(upper.type)) return;
  const [least, most] = [constants.scalar(lower), constants.scalar(upper)];
  if (least === undefined || most === undefined || least < most) return;
  const detail = `The lower bound of ${quote(variable.name)} is ${least}, but must be below its upper bound, ${most}.`;
  throw errorAt(at, detail, 'invalid-data');
}

function unusedWarning(names: string[]): string {
  const rest = names.length - MOST_NAMES_LISTED;
  const listed = `${names.slice(0, MOST_NAMES_LISTED).map(quote).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
  return `The program ignores ${listed} in "data", which its data block does not declare.`;
}
