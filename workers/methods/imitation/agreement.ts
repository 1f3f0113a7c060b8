/** How often a policy takes the logged action in states that it was not trained on. */
import { splitFold } from '../../numeric/folds.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { argMax, mean } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import type { Imitator, Training } from './contract.ts';
import { type Demonstrations, type Folds, takeDemonstrations } from './demonstrations.ts';

export interface Trial {
  taught: Demonstrations;
  heldOut: Demonstrations;
}

const MOST_JUDGED_ROWS = 5000;

export function trialOf(all: Demonstrations, folds: Folds, random: Random): Trial {
  const { training, heldOut } = splitFold(folds.assignment, folds.heldOut);
  const judged = takeRows(heldOut, 1, drawSubset(random, heldOut.length, MOST_JUDGED_ROWS));
  return { taught: takeDemonstrations(all, training), heldOut: takeDemonstrations(all, judged) };
}

/** The likeliest actions, of which there are several where a table knows nothing. */
export function likeliest(probabilities: Float64Array): number[] {
  const highest = probabilities[argMax(probabilities)];
  return [...probabilities.keys()].filter((action) => probabilities[action] === highest);
}

/** A tie counts as much as breaking it at random would. */
export async function heldOutAgreement(
  imitator: Imitator,
  { taught, heldOut: { inputs, width, actions } }: Trial,
  training: Training,
  driver: Driver,
): Promise<number> {
  const parameters = await imitator.fit(taught, training, driver);
  const hits = actions.map((action, row) => {
    const choices = likeliest(imitator.probabilities(parameters, inputs.subarray(row * width, (row + 1) * width)));
    return choices.includes(action) ? 1 / choices.length : 0;
  });
  return mean(hits);
}

/** That of always taking the commonest action. */
export function baselineAgreement({ taught, heldOut }: Trial): number {
  const counts: number[] = new Array(taught.actions[argMax(taught.actions)] + 1).fill(0);
  for (const action of taught.actions) counts[action]++;
  const commonest = argMax(counts);
  return mean(heldOut.actions.map((action) => Number(action === commonest)));
}
