/** `ksrl`, and `mpc-psrl`, which is the same without thinning. */
import type { Arrays } from '../../../../shared/arrays.ts';
import type { PlanningOptions } from '../../../../shared/contracts/methods/planning.ts';
import type { Metrics } from '../../../methods/contract.ts';
import { learnRound } from '../../../methods/planning/learn.ts';
import { emptyHistory, flatten, type History, unflatten } from '../../../methods/planning/model.ts';
import type { Agent, AgentSettings, Policy, Review } from '../contract.ts';
import { settingOf, stepsOf } from './frame.ts';
import { checkOneStep } from './held-out.ts';
import { planner, wanderer } from './planner.ts';
import { keptTransitions, type Reviewed, reviewModel } from './review.ts';

/** Undefined for version 0. */
function modelOf(memory: Arrays): Reviewed | undefined {
  const model = unflatten<Reviewed>(memory);
  return model.scaling && model;
}

export function planningAgent({ problem, options }: AgentSettings<PlanningOptions>): Agent {
  const setting = settingOf(problem, options);
  const { growth, size } = options;
  return {
    start: (random) => flatten(emptyHistory(setting, random)),
    async learn(memory, batch, { number, isLast, driver }): Promise<{ memory: Arrays; metrics: Metrics }> {
      const parent = unflatten<History>(memory);
      const coreset = growth === undefined ? undefined : { round: number, growth, size };
      const heldOut = isLast
        ? await checkOneStep(setting, parent, batch, coreset, driver.stage('held-out', 0.45))
        : undefined;
      const { model, discrepancy } = await learnRound(
        setting,
        parent,
        stepsOf(setting, batch),
        coreset,
        driver.stage('model', isLast ? 0.55 : 1),
      );
      const thinning = discrepancy === undefined ? {} : { discrepancy: Float64Array.of(discrepancy) };
      return {
        memory: flatten({ ...model, thinning, heldOut: heldOut ?? {} }),
        metrics: {
          keptTransitions: keptTransitions(setting, model),
          ...(discrepancy !== undefined && { discrepancy }),
        },
      };
    },
    policy(memory, version): Policy {
      const model = modelOf(memory);
      return model ? planner(setting, model, version) : wanderer(setting.space.actions);
    },
    review(memory): Review {
      const model = modelOf(memory);
      return model ? reviewModel(setting, model) : { findings: { keptTransitions: 0 } };
    },
  };
}
