/** The problem of a lineage's first job: what its request declares, and the rest as its log shows. */
import type { PolicyEntry } from '../../../shared/contracts/methods/policies.ts';
import {
  type ActionColumn,
  levelsOf,
  MOST_LABELS,
  PolicyProblem,
  type StateColumn,
} from '../../../shared/contracts/policy-problem.ts';
import type { PolicyRequest } from '../../../shared/contracts/policy-request.ts';
import { quote } from '../../../shared/errors.ts';
import type { Log } from '../../../shared/policies/log.ts';
import { checkPresent, findNext, findRoles } from '../../../shared/policies/roles.ts';
import { faultIn } from '../../plugins/validation.ts';
import { checkProblem, listed, refuse } from './problem-checks.ts';

/** Whole numbers with more values than this are an amount, and not the codes of actions. */
const MOST_CODED_ACTIONS = 10;
/** Gymnasium's mark of a time-out, which a log does not need. */
const IGNORED = /^truncated$/i;

export interface Inferred {
  problem: PolicyProblem;
  warnings: string[];
}

/** @param method if the request names one */
export function inferProblem(request: PolicyRequest, log?: Log, method?: PolicyEntry): Inferred {
  const { state, action, columns = {} } = request;
  if (!log) {
    if (!state || !action)
      refuse('A job with no log, "environment" or "parent" must describe "state" and "action". Add them.');
    return { problem: checkProblem({ state, action, columns }), warnings: [] };
  }
  const warnings: string[] = [];
  const actionColumns = action ?? findActions(log);
  const stateColumns = state ?? findStates({ state: [], action: actionColumns, columns }, log, warnings);
  for (const { name } of [...stateColumns, ...actionColumns]) checkPresent(name, log.names);
  const mayBeCoded = actionColumns.length === 1 && method?.actions !== 'numbers';
  const mostCodes = !mayBeCoded ? 0 : method ? MOST_LABELS : MOST_CODED_ACTIONS;
  const actions = actionColumns.map((column) => completeAction(column, log, mostCodes, warnings));
  const wantsLabels = actions[0].labels !== undefined && (method ? method.states === 'labels' : true);
  const problem = { state: completeStates(stateColumns, log, wantsLabels, warnings), action: actions, columns };
  const fault = faultIn(PolicyProblem, problem);
  if (fault) refuse(`The log's columns do not make a problem. ${fault} Describe them in "state" and "action".`);
  return { problem: checkProblem(problem), warnings };
}

function findActions({ names }: Log): ActionColumn[] {
  const found = names.filter((name) => /^action([._ -].+|\d+)?$/i.test(name));
  const plain = found.filter((name) => name.toLowerCase() === 'action');
  if (found.length === 0) refuse(`The log has no column "action". Say in "action" which of ${listed(names)} it is.`);
  return (plain.length > 0 ? plain : found).map((name) => ({ name }));
}

function findStates(known: PolicyProblem, { names }: Log, warnings: string[]): StateColumn[] {
  const taken = [...known.action.map(({ name }) => name), ...Object.values(findRoles(known, names))];
  const free = names.filter((name) => !taken.includes(name) && !IGNORED.test(name));
  if (free.length > 2 * MOST_LABELS) refuse(`The log has ${names.length} columns. Name those of the state in "state".`);
  const next = new Set(free.map((name) => findNext({ name }, free)));
  const found = free.filter((name) => !next.has(name));
  if (found.length === 0) refuse('The log has no column left for the state. Add one.');
  if (found.length > 1 || found[0] !== 'state')
    warnings.push(`The state is taken to be ${listed(found)}. If it is not, list its columns in "state".`);
  return found.map((name) => ({ name }));
}

function completeAction(column: ActionColumn, log: Log, mostCodes: number, warnings: string[]): ActionColumn {
  const { name, labels, lower, upper } = column;
  if (labels || (lower !== undefined && upper !== undefined)) return column;
  const isAmount = lower !== undefined || upper !== undefined;
  const seen = isAmount ? undefined : labelsIn(log, [name], mostCodes);
  if (seen) return withLabels(column, seen, 'action', warnings);
  const values = log.read({ name, type: 'number' }).filter((cell) => cell !== null) as number[];
  const least = lower ?? values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const most = upper ?? values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
  warnings.push(
    `Action ${quote(name)} is taken to run from ${least} to ${most}, as in the log. Later batches must keep to that, ` +
      'so give its real "lower" and "upper" in "action".',
  );
  return { name, lower: least, upper: most };
}

/** Whole numbers are codes only if that leaves no column of numbers, and few enough states for a table. */
function completeStates(columns: StateColumn[], log: Log, wantsLabels: boolean, warnings: string[]): StateColumn[] {
  const seenIn = (mostCodes: number): (string[] | undefined)[] =>
    columns.map((column) => {
      if (column.labels || column.edges || column.angle !== undefined) return undefined;
      return labelsIn(log, [column.name, findNext(column, log.names) ?? []].flat(), mostCodes);
    });
  const coded = wantsLabels ? seenIn(MOST_LABELS) : [];
  const count = columns.reduce(
    (product, column, at) => product * (levelsOf(column) ?? coded[at]?.length ?? Infinity),
    1,
  );
  const seen = wantsLabels && count <= MOST_LABELS ? coded : seenIn(0);
  return columns.map((column, at) => (seen[at] ? withLabels(column, seen[at], 'state', warnings) : column));
}

/** The values in some columns. Undefined if they are numbers, unless they are at most `mostCodes` whole ones. */
function labelsIn(log: Log, names: string[], mostCodes: number): string[] | undefined {
  const areNumbers = names.every(log.holdsNumbers);
  if (areNumbers && mostCodes === 0) return undefined;
  const values = new Set(names.flatMap((name) => log.read({ name, type: areNumbers ? 'number' : 'category' })));
  values.delete(null);
  if (values.size === 0) refuse(`Column ${quote(names[0])} is empty. Fill it in, or leave it out.`);
  if (areNumbers) {
    const codes = [...values] as number[];
    return codes.length <= mostCodes && codes.every(Number.isInteger)
      ? codes.sort((a, b) => a - b).map(String)
      : undefined;
  }
  if (values.size > MOST_LABELS) {
    refuse(
      `Column ${quote(names[0])} has ${values.size} labels, over the limit of ${MOST_LABELS}. Merge some, or list in ` +
        '"state" only the columns that belong there.',
    );
  }
  return ([...values] as string[]).sort();
}

function withLabels<Column extends { name: string }>(
  column: Column,
  labels: string[],
  field: string,
  warnings: string[],
): Column {
  warnings.push(
    `Column ${quote(column.name)} is taken to have the labels in the log: ${listed(labels)}. Later batches can have ` +
      `no others, so list in "${field}" any that may yet occur.`,
  );
  return { ...column, labels };
}
