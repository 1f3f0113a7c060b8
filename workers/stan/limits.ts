import { Mistake } from './faults.ts';

export const LIMITS = {
  /** In one run of a program. Work on a container counts by its size. */
  steps: { most: 100_000_000, of: 'steps in one run' },
  operations: { most: 2_000_000, of: 'operations that depend on parameters' },
  operands: { most: 20_000_000, of: 'operands that depend on parameters' },
  value: { most: 10_000_000, of: 'numbers in one value' },
  variables: { most: 30_000_000, of: 'numbers in all variables' },
  quantities: { most: 2_000_000, of: 'numbers in parameters and quantities' },
} as const;

export function enforce(limit: keyof typeof LIMITS, amount: number): void {
  const { most, of } = LIMITS[limit];
  if (amount <= most) return;
  const remedy =
    limit === 'steps' ? 'Check that every loop ends, or use less data.' : 'Use less data or smaller sizes.';
  throw new Mistake(
    `The program exceeds the limit of ${most.toLocaleString('en-US')} ${of}. ${remedy}`,
    'limit-exceeded',
  );
}

/** Counts the steps of the run in progress. Runs are synchronous and never nest, so a thread needs only one count. */
export const meter = { steps: 0 };

/** Call before any work that grows faster than the size of its arguments. */
export function spend(steps: number): void {
  meter.steps += steps;
  if (meter.steps > LIMITS.steps.most) enforce('steps', meter.steps);
}
