/** Which of a log's columns mean what. */
import type { LogColumns, PolicyProblem, StateColumn } from '../contracts/policy-problem.ts';
import { CredenceError, quote, suggest } from '../errors.ts';

const ROLES = ['episode', 'step', 'reward', 'terminated'] as const;

export function checkPresent(name: string, names: string[]): string {
  if (names.includes(name)) return name;
  throw new CredenceError('invalid-data', `Column ${quote(name)} is not in the log. ${suggest(name, names)}`);
}

/** Those that are named, and those that the log has under a role's own name, in any case. */
export function findRoles({ state, action, columns }: PolicyProblem, names: string[]): LogColumns {
  const taken = new Set([...[...state, ...action].map(({ name }) => name), ...Object.values(columns)]);
  const find = (role: keyof LogColumns): string | undefined => {
    const named = columns[role];
    if (named !== undefined) return checkPresent(named, names);
    return names.find((name) => name.toLowerCase() === role && !taken.has(name));
  };
  return Object.fromEntries(ROLES.map((role) => [role, find(role)]));
}

/** For `x`, any of `next_x`, `nextX`, `next.x` and `x_next`. */
export function findNext({ name, next }: Pick<StateColumn, 'name' | 'next'>, names: string[]): string | undefined {
  if (next !== undefined) return checkPresent(next, names);
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const exact = ['_', '.', ' ', '-', ''].flatMap((joint) => [`next${joint}${name}`, `${name}${joint}next`]);
  return (
    [...exact, `next${capitalised}`].find((each) => names.includes(each)) ??
    names.find((other) =>
      exact.some((each) => each.length === other.length && each.toLowerCase() === other.toLowerCase()),
    )
  );
}
