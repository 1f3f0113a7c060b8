import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Problem } from '../methods/contract.ts';
import { assignFolds, splitFold } from '../numeric/folds.ts';
import type { Random } from '../numeric/random.ts';
import { rowsWhere, takeRows } from '../numeric/rows.ts';
import { clamp, countBelow } from '../numeric/statistics.ts';

/** A method's own folds keep these many stretches of time whole, so that neighbouring rows do not vouch for each other. */
const TIME_BLOCKS = 40;
const LEAST_GROUPS = 3;
const HELD_OUT_SHARE = 0.2;
/** More held-out rows than this would make the scores no surer, only the trial fit poorer. */
const ENOUGH_HELD_OUT = 10_000;

/** Collects the column that a job names for its split. */
export class RowKeys {
  readonly #field: Field;
  readonly #isTime: boolean;
  readonly #keys: number[] = [];
  readonly #groupOf = new Map<Cell, number>();

  constructor(field: Field, isTime: boolean) {
    this.#field = field;
    this.#isTime = isTime;
    if (isTime && field.type !== 'date' && field.type !== 'number') {
      this.#refuse(`holds ${field.type} values, which have no order in time. Name a column of dates or numbers.`);
    }
  }

  /** A row with no time counts as the earliest, and the rows with no group form one. */
  add(cell: Cell): void {
    if (!this.#isTime && !this.#groupOf.has(cell)) this.#groupOf.set(cell, this.#groupOf.size);
    const time = cell === null ? Number.NEGATIVE_INFINITY : (cell as number);
    this.#keys.push(this.#isTime ? time : (this.#groupOf.get(cell) as number));
  }

  finish(): { groups?: Int32Array; times?: Float64Array } {
    if (!this.#isTime) {
      const count = this.#groupOf.size;
      if (count < LEAST_GROUPS) this.#refuse(`has ${count} different values. A split needs ${LEAST_GROUPS} groups.`);
      return { groups: Int32Array.from(this.#keys) };
    }
    const times = Float64Array.from(this.#keys);
    const sorted = times.slice().sort();
    if (sorted[0] === sorted[sorted.length - 1]) this.#refuse('has one time only. Name a column that varies.');
    const groups = Int32Array.from(times, (time) => (TIME_BLOCKS * countBelow(sorted, time)) / times.length);
    return { times, groups: new Set(groups).size >= TIME_BLOCKS / 4 ? groups : undefined };
  }

  #refuse(fault: string): never {
    const name = this.#isTime ? 'time' : 'group';
    throw new CredenceError('invalid-data', `The split.${name} column ${quote(this.#field.name)} ${fault}`);
  }
}

export interface HoldOut {
  training: Int32Array;
  heldOut: Int32Array;
}

/** About a fifth of the rows: the latest if there are times, or else whole groups, or else some of each class. */
export function holdOut(
  { inputs, outcome, groups }: Problem,
  times: Float64Array | undefined,
  random: Random,
): HoldOut {
  const share = Math.min(HELD_OUT_SHARE, ENOUGH_HELD_OUT / inputs.rows);
  if (times) return holdOutLatest(times, share);
  const strata = outcome.task === 'classification' ? outcome.labels : undefined;
  const folds = clamp(new Set(groups).size || inputs.rows, 2, Math.round(1 / share));
  // The first fold holds the largest group, which training can least spare.
  return splitFold(assignFolds(inputs.rows, folds, random, { strata, groups }), folds - 1);
}

/** Rows with the same time stay together. */
function holdOutLatest(times: Float64Array, share: number): HoldOut {
  const sorted = times.slice().sort();
  const wanted = sorted[Math.floor((1 - share) * sorted.length)];
  const cut = wanted > sorted[0] ? wanted : (sorted.find((time) => time > wanted) as number);
  return {
    training: rowsWhere(times.length, (row) => times[row] < cut),
    heldOut: rowsWhere(times.length, (row) => times[row] >= cut),
  };
}

/** The same problem on some of its rows. */
export function subProblem(problem: Problem, rows: Int32Array): Problem {
  const { inputs, outcome, groups } = problem;
  return {
    ...problem,
    inputs: { rows: rows.length, width: inputs.width, values: takeRows(inputs.values, inputs.width, rows) },
    outcome:
      outcome.task === 'regression'
        ? { ...outcome, values: takeRows(outcome.values, outcome.targets, rows) }
        : { ...outcome, labels: takeRows(outcome.labels, 1, rows) },
    groups: groups && takeRows(groups, 1, rows),
  };
}
