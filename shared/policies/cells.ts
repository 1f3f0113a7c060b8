/** Between the cells of states and actions and their numbers. */
import type { Cell, Field } from '../contracts/columns.ts';
import { type ActionColumn, LARGEST_VALUE, type PolicyProblem, type StateColumn } from '../contracts/policy-problem.ts';
import { CredenceError, quote, suggest } from '../errors.ts';
import { parseBoolean } from '../tables/spellings/booleans.ts';
import { isMissingMarker } from '../tables/spellings/missing.ts';

/** A client that computes in float32 can miss a bound by this share of the range. */
const ROUNDING = 1e-6;

/** Its format lets `true` stand for the label "yes", and 1 for "1.0". */
export function fieldFor({ name, labels }: Pick<StateColumn, 'name' | 'labels'>): Field {
  if (!labels) return { name, type: 'number' };
  const keep = labels.filter(isMissingMarker);
  const spellings = labels.filter((label) => parseBoolean(label) !== undefined || isRespelt(label));
  const format = { ...(keep.length > 0 && { keep }), ...(spellings.length > 0 && { spellings }) };
  return { name, type: 'category', ...(Object.keys(format).length > 0 && { format }) };
}

function isRespelt(label: string): boolean {
  return Number.isFinite(Number(label)) && String(Number(label)) !== label;
}

/** Turns a cell of the column's field into its number, or the index of its label or bin. */
export function encoderFor(column: StateColumn & ActionColumn): (cell: Cell) => number {
  const { name, labels, edges, lower, upper } = column;
  const indices = new Map(labels?.map((label, index) => [label, index]));
  return (cell) => {
    if (cell === null) throw invalid(`Column ${quote(name)} has no value. Fill it in.`);
    if (labels) return indices.get(cell as string) ?? unknownLabel(cell as string, name, labels);
    const value = cell as number;
    if (Math.abs(value) > LARGEST_VALUE)
      throw invalid(`Column ${quote(name)} holds ${value}, beyond the limit of 1e15. Give it in larger units.`);
    if (edges) return edges.findLastIndex((edge) => edge <= value) + 1;
    if (lower === undefined || upper === undefined) return value;
    const allowed = Math.min(upper, Math.max(lower, value));
    if (Math.abs(value - allowed) <= ROUNDING * (upper - lower)) return allowed;
    throw invalid(
      `Action ${quote(name)} is ${value}, outside its bounds of ${lower} and ${upper}. Send the action that was ` +
        'applied, or start a policy with wider bounds in "action".',
    );
  };
}

export interface Question {
  state: Float64Array;
  /** If the row has one. */
  action?: Float64Array;
}

/** For rows that hold the state's cells and then the action's. */
export function questionReader({ state, action }: PolicyProblem): (cells: Cell[]) => Question {
  const [states, actions] = [state.map(encoderFor), action.map(encoderFor)];
  const encode = (encoders: typeof states, cells: Cell[]): Float64Array =>
    new Float64Array(encoders.map((encoder, index) => encoder(cells[index])));
  return (cells) => {
    const given = cells.slice(state.length);
    const hasAction = given.some((cell) => cell !== null);
    return { state: encode(states, cells), action: hasAction ? encode(actions, given) : undefined };
  };
}

export function actionCells(columns: ActionColumn[], action: ArrayLike<number>): Record<string, string | number> {
  return Object.fromEntries(columns.map(({ name, labels }, at) => [name, labels ? labels[action[at]] : action[at]]));
}

/** A column's labels, or its bins as intervals. */
export function levelNames({ labels, edges = [] }: StateColumn): string[] {
  const bins = (): string[] =>
    edges.map((edge, at) => (at + 1 < edges.length ? `[${edge}, ${edges[at + 1]})` : `>= ${edge}`));
  return labels ?? [`< ${edges[0]}`, ...bins()];
}

/** Puts the row's name before the message of a fault in it. */
export function inRow<Value>(name: () => string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof CredenceError ? new CredenceError(error.kind, `${name()}: ${error.message}`) : error;
  }
}

function unknownLabel(label: string, name: string, labels: string[]): never {
  throw invalid(
    `${quote(label)} is not a label of ${quote(name)}. ${suggest(label, labels)} ` +
      "A policy's first job fixes its labels, so list them all there.",
  );
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-data', detail);
}
