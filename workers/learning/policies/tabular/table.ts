/** A problem and its options as a table of states and actions, and what is believed of that table. */
import type { TabularOptions } from '../../../../shared/contracts/methods/tabular.ts';
import { stateIndex, stateNames } from '../../../../shared/policies/state-table.ts';
import type { Transitions } from '../../../../shared/policies/transitions.ts';
import { differenceBonus, gibbsBonus, varianceBonus } from '../../../methods/tabular/bonuses.ts';
import { type Rules, solveProcess } from '../../../methods/tabular/planning.ts';
import {
  drawProcess,
  meanProcess,
  type ProcessPosterior,
  posteriorOf,
  type TabularPrior,
} from '../../../methods/tabular/posterior.ts';
import { type Observation, rewardUnits, type Tallies } from '../../../methods/tabular/tallies.ts';
import type { ValueDraws } from '../../../methods/tabular/value-draws.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import type { Random } from '../../../numeric/random.ts';
import type { AgentSettings } from '../contract.ts';

const DEFAULT_DISCOUNT = 0.95;

/** `kept` holds the counts of the selected transitions, and is empty if all are. A stored version has its draws too. */
export type TabularMemory = Tallies & { kept: Float64Array };
export type StoredTable = TabularMemory & ValueDraws;

export interface DecisionTable extends AgentSettings<TabularOptions> {
  stateNames: string[];
  actionNames: string[];
  rules: Rules;
  beliefs: TabularPrior['beliefs'];
}

export function tableOf(settings: AgentSettings<TabularOptions>): DecisionTable {
  const {
    horizon,
    discount = horizon ? 1 : DEFAULT_DISCOUNT,
    terminalStates = [],
    priorTransitions = [],
  } = settings.options;
  const states = stateNames(settings.problem.state);
  const actions = settings.problem.action[0].labels as string[];
  const allowedIn = new Map(Object.entries(settings.options.allowedActions ?? {}));
  const allowed = states.flatMap((state) =>
    actions.map((action) => Number(allowedIn.get(state)?.includes(action) ?? true)),
  );
  const terminal = Uint8Array.from(states, (state) => Number(terminalStates.includes(state)));
  return {
    ...settings,
    stateNames: states,
    actionNames: actions,
    rules: {
      states: states.length,
      actions: actions.length,
      allowed: new Uint8Array(allowed),
      terminal,
      discount,
      horizon,
    },
    beliefs: priorTransitions.map(({ state, action, next, count }) => ({
      pair: states.indexOf(state) * actions.length + actions.indexOf(action),
      outcome: states.indexOf(next),
      count,
    })),
  };
}

export function observationsOf({ problem, rules }: DecisionTable, batch: Transitions): Observation[] {
  return Array.from(batch.rewards, (reward, row) => {
    const next = batch.hasNext[row] ? stateIndex(problem.state, batch.nextStates, row) : undefined;
    const pair = stateIndex(problem.state, batch.states, row) * rules.actions + batch.actions[row];
    const endsUnnamed = batch.terminated[row] && (next === undefined || !rules.terminal[next]);
    return { pair, reward, outcome: endsUnnamed ? rules.states : next };
  });
}

export class Belief {
  readonly prior: TabularPrior;
  readonly posterior: ProcessPosterior;
  readonly #table: DecisionTable;
  readonly #memory: TabularMemory;
  #exploiting?: Int32Array;

  constructor(table: DecisionTable, memory: TabularMemory) {
    const { mean, scale } = rewardUnits(memory);
    const {
      priorCount = 1 / table.rules.states,
      rewardMean = mean,
      rewardScale = scale,
      rewardPriorCount,
    } = table.options;
    this.prior = { count: priorCount, beliefs: table.beliefs, rewardMean, rewardScale, rewardCount: rewardPriorCount };
    this.posterior = posteriorOf(memory, this.prior);
    this.#table = table;
    this.#memory = memory;
  }

  /** The best policy of the posterior mean. */
  get exploiting(): Int32Array {
    this.#exploiting ??= solveProcess(this.#table.rules, meanProcess(this.posterior)).policy;
    return this.#exploiting;
  }

  /** The best policy of one posterior draw, with the method's bonus added to its rewards. */
  exploring(random: Random): Int32Array {
    const { transitions, rewards, chances } = drawProcess(this.posterior, random);
    const weight = (this.#table.options.bonusWeight ?? 0) * this.prior.rewardScale;
    const paid = weight === 0 ? rewards : rewards.map((reward, pair) => reward + weight * this.bonus(pair, chances));
    return solveProcess(this.#table.rules, { transitions, rewards: paid }).policy;
  }

  /** @param drawn the chances of a posterior draw, without which the difference operator gives way to the other */
  bonus(pair: number, drawn?: Float64Array): number {
    const { outcomes, concentrations } = this.posterior;
    const { method, options } = this.#table;
    if (method === 'var-ids') return varianceBonus(rowOf(concentrations, outcomes, pair));
    if (drawn && options.operator === 'difference')
      return differenceBonus(this.seen(pair), rowOf(drawn, outcomes, pair));
    return gibbsBonus(this.seen(pair), rowOf(concentrations, outcomes, pair));
  }

  /** [outcomes]: the counts that the bonus sees. The posterior has them all, as selected ones would bias it. */
  seen(pair: number): Float64Array {
    const { kept, counts } = this.#memory;
    const { states, outcomes } = this.posterior;
    const selected = rowOf(kept, states + 1, pair);
    return (selected.some((count) => count > 0) ? selected : rowOf(counts, states + 1, pair)).subarray(0, outcomes);
  }
}
