/** Programs that describe one row of a table: the data variables that `data` does not give are the row's cells. */
import type { Column } from '../contracts/columns.ts';
import { errorAt, quote, suggest } from '../errors.ts';
import { checkData } from './data.ts';
import type { CheckedProgram, Declaration, Expression } from './tree.ts';
import { isScalar, rankOf } from './types.ts';
import { findPart } from './walk.ts';

/** A variable of the row. It is JSON. */
export interface RowVariable {
  name: string;
  /** How many cells it takes, if it is a vector or an array. */
  length?: number;
  /** The generated quantity that draws it anew, if there is one. */
  simulator?: string;
}

export interface RowBinding {
  variables: RowVariable[];
  /** For each of `variables`. */
  declarations: Declaration[];
  /** The cells of the variables, end to end. */
  columns: Column[];
  /** The number of free parameters, unless only running will show it. */
  dimension?: number;
  warnings: string[];
}

const SIMULATOR_SUFFIX = '_new';

/**
 * Finds each variable's columns, and checks them against its declaration.
 * @param areNamed whether the job listed these columns, so that each must be read
 */
export function bindRows(
  program: CheckedProgram,
  data: Record<string, unknown>,
  offered: Column[],
  areNamed: boolean,
): RowBinding {
  const declarations = program.blocks.data.declarations.filter(({ variable }) => !Object.hasOwn(data, variable.name));
  const start = program.blocks.data.declarations[0]?.at ?? { line: 1, column: 1 };
  if (declarations.length === 0)
    throw errorAt(start, 'The program reads no column. Declare one in its "data" block, and leave it out of "data".');
  for (const declaration of declarations) checkDeclaration(declaration, declarations);

  const taken = new Set(declarations.filter(isOneCell).map(({ variable }) => variable.name));
  const others = offered.filter((column) => !taken.has(column.name) && (areNamed || isNumeric(column)));
  const groups = declarations.map((declaration) =>
    isOneCell(declaration) ? [columnOf(declaration, offered)] : others,
  );
  for (const [index, group] of groups.entries()) for (const column of group) checkType(declarations[index], column);
  if (areNamed && others.length > 0 && declarations.every(isOneCell))
    throw errorAt(
      start,
      `The program does not read column ${quote(others[0].name)}. Declare it, or take it out of "columns".`,
    );

  const variables = declarations.map((declaration, index) => ({
    name: declaration.variable.name,
    length: isOneCell(declaration) ? undefined : groups[index].length,
    simulator: simulatorOf(declaration, program),
  }));
  const columns = groups.flat();
  const [lowest, highest] = [columns.map(({ min = 0 }) => min), columns.map(({ max = 1 }) => max)];
  checkData(program, data, {}, rowData(variables, lowest), 'dataset');
  return { variables, declarations, columns, ...checkData(program, data, {}, rowData(variables, highest), 'dataset') };
}

/** A row as a program's data. */
export function rowData(variables: RowVariable[], cells: ArrayLike<number>): Record<string, number | number[]> {
  const rest = Array.from(cells);
  return Object.fromEntries(
    variables.map(({ name, length }) => [
      name,
      length === undefined ? (rest.shift() as number) : rest.splice(0, length),
    ]),
  );
}

export function mentions(expression: Expression | undefined, { variable }: Declaration): boolean {
  return Boolean(expression && findPart(expression, (part) => part.kind === 'variable' && part.variable === variable));
}

function isOneCell({ variable }: Declaration): boolean {
  return isScalar(variable.type);
}

function isNumeric({ type }: Column): boolean {
  return type === 'number' || type === 'boolean';
}

function checkDeclaration(declaration: Declaration, all: Declaration[]): void {
  const { variable, constraint, sizes, lower, upper, at } = declaration;
  const name = quote(variable.name);
  const remedy = 'If it is the same in every row, give it in "data".';
  if (rankOf(variable.type) > 1 || constraint)
    throw errorAt(
      at,
      `${name} is read from a row, so it must be a number, a plain vector or an array of numbers. ${remedy}`,
    );
  const source = all.find((other) => [...sizes, lower, upper].some((part) => mentions(part, other)));
  if (source)
    throw errorAt(
      source.at,
      `${quote(source.variable.name)} sets a size or a bound of ${name}, so it cannot be read from a row. Give it in "data".`,
    );
  if (!isOneCell(declaration) && all.find((other) => !isOneCell(other)) !== declaration)
    throw errorAt(at, `Only one vector or array can be read from a row, and ${name} is a second. ${remedy}`);
}

function columnOf({ variable: { name }, at }: Declaration, offered: Column[]): Column {
  const column = offered.find((each) => each.name === name);
  if (column) return column;
  const names = offered.map((each) => each.name);
  throw errorAt(at, `${quote(name)} is neither in "data" nor among the job's columns. ${suggest(name, names)}`);
}

function checkType({ variable, at }: Declaration, column: Column): void {
  const name = quote(column.name);
  if (!isNumeric(column) || column.distinct === 0)
    throw errorAt(at, `Column ${name} does not hold numbers. Upload it as numbers, or read another.`, 'invalid-data');
  if (variable.type.base === 'int' && column.integer === false)
    throw errorAt(
      at,
      `Column ${name} has fractions, so ${quote(variable.name)} cannot be an int. Declare it as real.`,
      'invalid-data',
    );
}

function simulatorOf({ variable }: Declaration, program: CheckedProgram): string | undefined {
  const name = variable.name + SIMULATOR_SUFFIX;
  const found = program.blocks['generated quantities'].declarations.find((each) => each.variable.name === name);
  if (found && rankOf(found.variable.type) !== rankOf(variable.type))
    throw errorAt(found.at, `${quote(name)} draws ${quote(variable.name)} anew, so it must have the same shape.`);
  return found && name;
}
