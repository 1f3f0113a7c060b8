import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Driver } from '../contract.ts';
import { evaluatePolicy, type Rules, solveProcess } from './planning.ts';
import { drawProcess, type ProcessPosterior } from './posterior.ts';

/** With a horizon, each has a first axis of steps. */
export type ValueDraws = {
  /** [pairs, draws], each row sorted: the return of the action, if the given policy goes on from there. */
  values: Float64Array;
  /** [pairs]: in how many draws it is the best policy's action. */
  wins: Int32Array;
};

/** Random numbers in a step of the driver. */
const STEP_SIZE = 200_000;

/**
 * Each draw's own best values would credit the policy with choices that only that draw knows to make, and so
 * overstate what it earns. They decide the wins alone.
 */
export async function drawValues(
  rules: Rules,
  posterior: ProcessPosterior,
  { policy, draws }: { policy: Int32Array; draws: number },
  driver: Driver,
): Promise<ValueDraws> {
  const cells = policy.length * rules.actions;
  const perStep = Math.min(draws, Math.ceil(STEP_SIZE / (cells * rules.states)));
  const { values, wins } = await driver.run<ValueDraws>({
    steps: Math.ceil(draws / perStep),
    init: () => ({ values: new Float64Array(cells * draws), wins: new Int32Array(cells) }),
    step(state, index, random): { state: ValueDraws; metrics: { draws: number } } {
      const end = Math.min(draws, (index + 1) * perStep);
      for (let draw = index * perStep; draw < end; draw++) {
        const process = drawProcess(posterior, random);
        const own = evaluatePolicy(rules, process, policy);
        for (let cell = 0; cell < cells; cell++) state.values[cell * draws + draw] = own[cell];
        const best = solveProcess(rules, process, { policy, values: own }).policy;
        for (const [at, action] of best.entries()) state.wins[at * rules.actions + action] += 1;
      }
      return { state, metrics: { draws: end } };
    },
  });
  const sorted = values.slice();
  for (let cell = 0; cell < cells; cell++) rowOf(sorted, draws, cell).sort();
  return { values: sorted, wins };
}
