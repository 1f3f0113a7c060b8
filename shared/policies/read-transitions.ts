/** The one reader of a log. The API runs it to refuse a broken one, and the worker again to learn from it. */
import type { Cell } from '../contracts/columns.ts';
import type { ActionColumn, PolicyProblem, StateColumn } from '../contracts/policy-problem.ts';
import { CredenceError, quote } from '../errors.ts';
import { encoderFor, fieldFor, inRow } from './cells.ts';
import { readEpisodes, type Step } from './episodes.ts';
import type { Log } from './log.ts';
import { checkPresent, findNext, findRoles } from './roles.ts';
import { packTransitions, type Transition, type Transitions } from './transitions.ts';

export interface Reading {
  batch: Transitions;
  /** For each of its rows, that of the log. */
  logRows: number[];
  warnings: string[];
}

/** Some columns that are read together. */
interface Group {
  isBlank(row: number): boolean;
  at(row: number): number[];
}

export function readTransitions(log: Log, problem: PolicyProblem, needsReward: boolean): Reading {
  const roles = findRoles(problem, log.names);
  if (needsReward && roles.reward === undefined) {
    refuse(
      'The log has no column "reward". Name it in "columns.reward", or copy the logged actions with method "ckil".',
    );
  }
  const states = groupOf(log, problem.state);
  const actions = groupOf(log, problem.action);
  const rewards = needsReward ? groupOf(log, [{ name: roles.reward as string }]) : undefined;
  const nextStates = nextGroup(log, problem.state);

  const rows: Transition[] = [];
  const logRows: number[] = [];
  let episode = 0;
  for (const steps of readEpisodes(log, roles)) {
    const final = (steps.at(-1) as Step).row;
    // A last row with a state alone shows where the episode ended.
    const closes = !nextStates && actions.isBlank(final) && (steps.length > 1 || roles.episode === undefined);
    const acted = closes ? steps.length - 1 : steps.length;
    for (let index = 0; index < acted; index++) {
      const { row, step, terminated } = steps[index];
      if (index > 0 && steps[index - 1].terminated)
        refuse(`${log.rowName(row)}: It follows a terminated step of its episode. Give it an episode of its own.`);
      const following = steps[index + 1]?.step === step + 1 ? steps[index + 1] : undefined;
      const next = nextStates
        ? nextStates.isBlank(row)
          ? undefined
          : nextStates.at(row)
        : following && states.at(following.row);
      const continues = following !== undefined && index + 1 < acted;
      const isEnd = terminated || (!continues && following?.terminated === true);
      const reward = rewards?.at(row)[0] ?? 0;
      rows.push({
        state: states.at(row),
        action: actions.at(row),
        reward,
        next,
        terminated: isEnd,
        continues,
        episode,
      });
      logRows.push(row);
    }
    if (acted > 0) episode += 1;
  }
  if (rows.length === 0) refuse('No row of the log has an action. Fill them in.');
  const warnings = nextStates ? [] : cautions(rows, roles.episode !== undefined);
  return { batch: packTransitions(rows), logRows, warnings };
}

function groupOf(log: Log, columns: (StateColumn & ActionColumn)[]): Group {
  const cells: Cell[][] = columns.map((column) =>
    log.read({ ...fieldFor(column), name: checkPresent(column.name, log.names) }),
  );
  const encoders = columns.map(encoderFor);
  return {
    isBlank: (row) => cells.every((column) => column[row] === null),
    at: (row) =>
      inRow(
        () => log.rowName(row),
        () => encoders.map((encode, place) => encode(cells[place][row])),
      ),
  };
}

function nextGroup(log: Log, state: StateColumn[]): Group | undefined {
  const others = log.names.filter((name) => !state.some((column) => column.name === name));
  const names = state.map((column) => findNext(column, others));
  if (names.every((name) => name === undefined)) return undefined;
  const lacking = state.find((_, place) => names[place] === undefined);
  if (!lacking)
    return groupOf(
      log,
      state.map((column, place) => ({ ...column, name: names[place] as string })),
    );
  return refuse(
    `The log has the next value of some state columns, but not of ${quote(lacking.name)}. Add ` +
      `${quote(`next_${lacking.name}`)}, name it in "next", or list in "state" only the columns that belong there.`,
  );
}

/** Of a log whose next states are read from the rows that follow. */
function cautions(rows: Transition[], hasEpisodes: boolean): string[] {
  const gaps = rows.filter(({ next, episode }, index) => !next && rows[index + 1]?.episode === episode).length;
  const warnings: string[] = [];
  if (gaps > 0)
    warnings.push(`The log skips a step after ${gaps} of its rows, whose next states are therefore unknown.`);
  if (!hasEpisodes && rows.slice(0, -1).some(({ terminated }) => !terminated))
    warnings.push(
      'The log has no episodes or next states, so each row is taken to lead to the one below, unless it is terminated.',
    );
  return warnings;
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-data', detail);
}
