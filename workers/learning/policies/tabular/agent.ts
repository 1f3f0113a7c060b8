import type { TabularOptions } from '../../../../shared/contracts/methods/tabular.ts';
import type { ActionOutcome } from '../../../../shared/contracts/policy-predictions.ts';
import { stateIndex } from '../../../../shared/policies/state-table.ts';
import { keepLeastDiscrepant } from '../../../methods/tabular/selection.ts';
import { addObservations, emptyTallies } from '../../../methods/tabular/tallies.ts';
import type { Actor, Agent, AgentSettings, Assessment, Policy, Situation } from '../contract.ts';
import { actionValue, openPairs, reviewTable } from './review.ts';
import { Belief, type DecisionTable, observationsOf, type StoredTable, type TabularMemory, tableOf } from './table.ts';

export function tabularAgent(settings: AgentSettings<TabularOptions>): Agent<TabularMemory> {
  const table = tableOf(settings);
  const { states, actions } = table.rules;
  const { blockSize = 1 } = settings.options;
  return {
    start(): TabularMemory {
      const tallies = emptyTallies(states, actions);
      return { ...tallies, kept: new Float64Array(blockSize > 1 ? tallies.counts.length : 0) };
    },
    learn(before, batch): { memory: TabularMemory; metrics: { untriedPairs: number } } {
      const { values: _values, wins: _wins, ...memory } = before as StoredTable;
      const observations = observationsOf(table, batch);
      addObservations(memory, observations);
      if (blockSize > 1) keepLeastDiscrepant(memory.kept, observations, new Belief(table, memory).posterior, blockSize);
      return { memory, metrics: { untriedPairs: openPairs(table).filter((pair) => memory.visits[pair] === 0).length } };
    },
    policy: (memory) => tabularPolicy(table, memory as StoredTable),
    review: (memory, version, driver) => reviewTable(table, memory, version, driver),
  };
}

/** Acting needs no draws of the values, and a version has none while it is in an environment. */
function tabularPolicy(table: DecisionTable, memory: StoredTable): Policy {
  const { states, actions, allowed, terminal, horizon = 1 } = table.rules;
  const belief = new Belief(table, memory);
  /** In a policy. Past the horizon, the last step's rule holds. */
  const placeOf = ({ state, step }: Situation): number =>
    Math.min(step, horizon - 1) * states + stateIndex(table.problem.state, state);

  function outcomeOf(place: number, action: number, level: number): ActionOutcome {
    if (!allowed[(place % states) * actions + action]) return { outOfDistribution: true };
    const { value, credibleInterval, visits } = actionValue(table, memory, place * actions + action, level);
    return { value, credibleInterval, outOfDistribution: visits === 0 && !terminal[place % states] };
  }

  return {
    actor(mode, random): Actor {
      const policy = mode === 'exploit' ? belief.exploiting : belief.exploring(random);
      return (situation) => ({ action: [policy[placeOf(situation)]] });
    },
    assess(situation, choice, level): Assessment {
      const place = placeOf(situation);
      const cells = table.actionNames
        .map((_, action) => place * actions + action)
        .filter((cell) => allowed[cell % allowed.length]);
      return {
        ...outcomeOf(place, choice.action[0], level),
        actionValues: cells.map((cell) => actionValue(table, memory, cell, level)),
      };
    },
    whatIf: (situation, [action], level) => outcomeOf(placeOf(situation), action, level),
  };
}
