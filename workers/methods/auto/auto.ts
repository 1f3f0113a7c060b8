import type { Selection } from '../../../shared/contracts/insights.ts';
import type { AutoOptions } from '../../../shared/contracts/methods/auto.ts';
import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import type { Method } from '../contract.ts';
import { fitEachTarget } from '../cross-fitting/targets.ts';
import { WORK } from './budgets.ts';
import { candidatesFor } from './candidates.ts';
import { compete } from './compete.ts';
import { explain } from './explain.ts';
import { autoOnGrid } from './grids.ts';
import { chooseScale } from './scale.ts';

/** The networks answer out of fold for no more rows than `balanced` takes. */
const MOST_ROWS = { fast: 30_000, balanced: 100_000, best: 100_000 };
const SHARE_OF_THE_TRIAL = 0.05;

/** Trains several kinds of model on shared folds, and stacks them by their out-of-fold log score. */
export const auto: Method<AutoOptions> = async (problem, { effort }, { driver, device, devices }) => {
  if (isGridNetwork(problem.network)) return autoOnGrid(problem, { effort }, { driver, device, devices });
  const { outcome } = problem;
  const targets = outcome.task === 'regression' ? outcome.targets : 1;
  // Several targets share the work, up to a point, and the memory that holds every candidate's answers.
  const work = WORK[effort] / Math.min(4, Math.sqrt(targets));
  const limits = {
    rows: MOST_ROWS[effort] / Math.max(1, targets / 2),
    folds: (rows: number) => (effort === 'fast' || rows > 5000 ? 5 : 8),
  };
  const selections: Selection[] = [];
  const fit = await fitEachTarget(problem, limits, driver, async (target) => {
    const scale = await chooseScale(target.problem, {
      device,
      driver: target.driver.stage('scale', SHARE_OF_THE_TRIAL),
    });
    const { logarithm } = scale;
    const lesson = target.lesson(logarithm);
    const arena = { problem: target.problem, lesson, logarithm };
    const candidates = candidatesFor(arena, work);
    const context = { device, devices, driver: target.driver.stage('candidates', 1 - SHARE_OF_THE_TRIAL) };
    const stacked = await compete(arena, candidates, context);
    selections.push(
      explain(
        candidates.map(({ name }) => name),
        stacked.choice,
        scale,
        lesson.folds.length,
      ),
    );
    return { ...stacked, logarithm };
  });
  return { ...fit, insights: { selections } };
};
