import { expect } from 'vitest';
import { CredenceError } from '../../../shared/errors.ts';

/** Stands in a test's program just before the place where the error should point. */
export const MARK = '▸';

/** Gives `check` the program without its mark, and expects a 422 there. */
export function expectFault(marked: string, detail: string, check: (program: string) => unknown) {
  const lines = marked.slice(0, marked.indexOf(MARK)).split('\n');
  const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
  expect(problemIn(() => check(marked.replace(MARK, '')))).toMatchObject({
    status: 422,
    ...place,
    detail: expect.stringContaining(detail),
  });
}

/** Any other error than one written for users fails the test. */
export function problemIn(check: () => unknown) {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof CredenceError) return error.toProblem();
    throw error;
  }
}
