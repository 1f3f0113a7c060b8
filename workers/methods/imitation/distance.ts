/** How far a state is from those that were demonstrated. */
import { squaredDistance } from '../../numeric/neighbours.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { sortedQuantile } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { runRounds } from '../implicit/rounds.ts';
import type { Demonstrations, Folds } from './demonstrations.ts';

const MOST_MEASURED_ROWS = 1000;
const USUAL_SHARE = 0.99;

/** @param inputs [rows, input.length] */
export function nearestDistance(
  inputs: Float32Array,
  input: Float32Array,
  isCounted: (row: number) => boolean = () => true,
): number {
  const width = input.length;
  let nearest = Number.POSITIVE_INFINITY;
  for (let row = 0; row * width < inputs.length && nearest > 0; row++) {
    if (isCounted(row)) nearest = Math.min(nearest, squaredDistance(input, 0, inputs, row * width, width, nearest));
  }
  return Math.sqrt(nearest);
}

/** The distance that all but a hundredth of the states keep within, each measured to the folds other than its own. */
export async function distanceLimit(
  { inputs, width }: Demonstrations,
  { assignment }: Folds,
  driver: Driver,
): Promise<number> {
  const rows = drawSubset(driver.random('rows'), assignment.length, MOST_MEASURED_ROWS);
  const { distances } = await runRounds(driver, {
    rounds: rows.length,
    operations: inputs.length,
    init: () => ({ distances: new Float64Array(rows.length) }),
    async round({ distances }, round) {
      const row = rows[round];
      const input = inputs.subarray(row * width, (row + 1) * width);
      distances[round] = nearestDistance(inputs, input, (other) => assignment[other] !== assignment[row]);
      return {};
    },
  });
  return sortedQuantile(distances.toSorted(), USUAL_SHARE);
}
