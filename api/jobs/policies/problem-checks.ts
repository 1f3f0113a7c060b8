import { isDeepStrictEqual } from 'node:util';
import type { PolicyEntry } from '../../../shared/contracts/methods/policies.ts';
import {
  type ActionColumn,
  levelsOf,
  type PolicyProblem,
  type StateColumn,
} from '../../../shared/contracts/policy-problem.ts';
import type { PolicyRequest } from '../../../shared/contracts/policy-request.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';

const MOST_LISTED = 12;

export function checkProblem(problem: PolicyProblem): PolicyProblem {
  const { state, action, columns } = problem;
  const names = [...state, ...action].map(({ name }) => name);
  const all = [...names, ...state.flatMap(({ next }) => next ?? []), ...Object.values(columns)];
  const repeated = all.find((name, index) => all.indexOf(name) < index);
  if (repeated !== undefined) refuse(`Column ${quote(repeated)} has two roles. Name it once.`);
  state.forEach(checkState);
  for (const column of action) checkAction(column, action.length);
  for (const { name, labels } of [...state, ...action]) {
    const untidy = labels?.find((label) => label !== label.trim().normalize());
    if (untidy !== undefined)
      refuse(
        `Label ${quote(untidy)} of ${quote(name)} can match no cell. Trim it, and write it in Unicode's form NFC.`,
      );
  }
  return problem;
}

function checkState({ name, labels, edges, angle }: StateColumn): void {
  if ([labels, edges, angle].filter(Boolean).length > 1)
    refuse(`State ${quote(name)} can have only one of "labels", "edges" and "angle". Keep one.`);
  if (edges?.some((edge, index) => edge <= edges[index - 1]))
    refuse(`The "edges" of ${quote(name)} must rise. Sort them, and repeat none.`);
}

function checkAction({ name, labels, lower, upper }: ActionColumn, columns: number): void {
  const subject = `Action ${quote(name)}`;
  if (!labels) {
    if (lower === undefined || upper === undefined)
      refuse(`${subject} needs "labels", or "lower" and "upper". Add them.`);
    if (lower >= upper)
      refuse(`${subject} runs from ${lower} to ${upper}, which leaves no choice. Give it a "lower" below its "upper".`);
    return;
  }
  if (lower !== undefined || upper !== undefined) refuse(`${subject} has both "labels" and a bound. Keep one.`);
  if (columns > 1) refuse(`${subject} holds labels, so it must be the only action column. Join the columns into one.`);
  if (labels.length < 2) refuse(`${subject} has one label, which leaves no choice. List them all in "action".`);
}

/** A request may repeat what its parent or its environment has, and must not differ from it. */
export function checkAgrees(
  request: Pick<PolicyRequest, 'state' | 'action'>,
  problem: PolicyProblem,
  remedy: string,
): void {
  const agrees = (given: object, own: object): boolean =>
    Object.entries(given).every(([key, value]) =>
      isDeepStrictEqual(value || undefined, Reflect.get(own, key) || undefined),
    );
  for (const field of ['state', 'action'] as const) {
    const [given, own] = [request[field], problem[field]];
    if (given && !(given.length === own.length && given.every((column, at) => agrees(column, own[at]))))
      refuse(`"${field}" differs from that of ${remedy}`);
  }
}

export function checkSuits(method: PolicyEntry, { state, action }: PolicyProblem): void {
  const subject = `Method "${method.name}"`;
  if ((action[0].labels !== undefined) !== (method.actions === 'labels')) {
    const remedy = method.actions === 'labels' ? 'Give it "labels", or use "ksrl"' : 'Use "steering" or "ckil"';
    refuse(`${subject} needs an action of ${method.actions}, which ${quote(action[0].name)} is not. ${remedy}.`);
  }
  const unsuited = state.find((column) => method.states === (levelsOf(column) === undefined ? 'labels' : 'numbers'));
  if (!unsuited) return;
  const remedy =
    method.states === 'labels'
      ? 'Give it "edges" or "labels" in "state", or copy the logged actions with "ckil"'
      : 'Code it as numbers, or leave it out of "state"';
  refuse(`${subject} needs states of ${method.states}, which ${quote(unsuited.name)} is not. ${remedy}.`);
}

export function listed(names: string[]): string {
  const rest = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
