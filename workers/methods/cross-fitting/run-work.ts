import type { Arrays } from '../../../shared/arrays.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import type { Driver } from '../contract.ts';

/** About a twentieth of a second. */
const OPERATIONS_IN_A_STEP = 5e7;

/**
 * Runs pausing work as an iteration. Only the result is checkpointed, never the large matrices on the way to it, so a
 * resumed job begins unfinished work again and, with the same random numbers, reaches the same result.
 */
export function runWork<Result extends Arrays>(
  driver: Driver,
  begin: (random: Random) => Work<Result>,
): Promise<Result> {
  let work: Work<Result> | undefined;
  return driver.run<Arrays>({
    steps: Number.POSITIVE_INFINITY,
    init: () => ({}),
    step(state) {
      work ??= begin(driver.random('work'));
      for (let operations = 0; operations < OPERATIONS_IN_A_STEP; ) {
        const next = work.next();
        if (next.done) return { state: next.value, metrics: {}, converged: true };
        operations += next.value;
      }
      return { state, metrics: {} };
    },
  }) as Promise<Result>;
}

/** The same for a small result that is JSON, all of whose numbers are finite. */
export async function runWorkForJson<Result>(driver: Driver, begin: (random: Random) => Work<Result>): Promise<Result> {
  const { json } = await runWork(driver, function* (random) {
    return { json: new TextEncoder().encode(JSON.stringify(yield* begin(random))) };
  });
  return JSON.parse(new TextDecoder().decode(json));
}
