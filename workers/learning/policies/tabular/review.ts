/** What is said of a table: its values, where to collect data, and why to doubt it. */
import type { Cell } from '../../../../shared/contracts/columns.ts';
import { DEFAULT_LEVEL } from '../../../../shared/contracts/predictions.ts';
import type { ActionValue } from '../../../../shared/contracts/tabular.ts';
import { quote } from '../../../../shared/errors.ts';
import type { Driver } from '../../../methods/contract.ts';
import { drawValues } from '../../../methods/tabular/value-draws.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { mean, sortedQuantile, sum } from '../../../numeric/statistics.ts';
import type { Review, Version } from '../contract.ts';
import { Belief, type DecisionTable, type StoredTable, type TabularMemory } from './table.ts';

const MOST_SUGGESTIONS = 10;
const VALUE_COLUMNS = ['action', 'value', 'lower', 'upper', 'probabilityBest', 'visits', 'bonus'];

export async function reviewTable(
  table: DecisionTable,
  learnt: TabularMemory,
  version: Version,
  driver: Driver,
): Promise<Review<StoredTable>> {
  const { rules, options } = table;
  const belief = new Belief(table, learnt);
  const draws = await drawValues(rules, belief.posterior, { policy: belief.exploiting, draws: options.draws }, driver);
  const memory = { ...learnt, ...draws };
  const open = openPairs(table);
  const ranked = open
    .map((pair) => ({ ...namesOf(table, pair), visits: memory.visits[pair], bonus: belief.bonus(pair) }))
    .sort((first, second) => second.bonus - first.bonus || first.visits - second.visits);
  const { rewardMean, rewardScale } = belief.prior;
  const untriedPairs = ranked.filter(({ visits }) => visits === 0).length;
  const header = ['state', ...(rules.horizon ? ['step'] : []), ...VALUE_COLUMNS];
  return {
    memory,
    findings: { untriedPairs, worthTrying: ranked.slice(0, MOST_SUGGESTIONS), rewardMean, rewardScale },
    warnings: cautions(table, memory, belief),
    tables: [{ name: 'values.csv', header, rows: valueRows(table, memory, belief) }],
    documents: { 'policy.json': policyRows(table, belief.exploiting, belief.exploring(version.episodeRandom('0'))) },
  };
}

/** The pairs that can be tried. */
export function openPairs({ rules: { allowed, terminal, actions } }: DecisionTable): number[] {
  return [...allowed.keys()].filter((pair) => allowed[pair] && !terminal[Math.floor(pair / actions)]);
}

/** @param cell a pair, after the pairs of all earlier steps */
export function actionValue(
  table: DecisionTable,
  { values, wins, visits }: StoredTable,
  cell: number,
  level: number,
): ActionValue {
  const draws = rowOf(values, table.options.draws, cell);
  return {
    action: table.actionNames[cell % table.rules.actions],
    value: mean(draws),
    credibleInterval: { lower: sortedQuantile(draws, (1 - level) / 2), upper: sortedQuantile(draws, (1 + level) / 2) },
    probabilityBest: wins[cell] / draws.length,
    visits: visits[cell % visits.length],
  };
}

function namesOf({ stateNames, actionNames, rules }: DecisionTable, pair: number): { state: string; action: string } {
  return { state: stateNames[Math.floor(pair / rules.actions)], action: actionNames[pair % rules.actions] };
}

function valueRows(table: DecisionTable, memory: StoredTable, belief: Belief): Cell[][] {
  const { horizon } = table.rules;
  return openPairs(table).flatMap((pair) => {
    const [{ state, action }, bonus] = [namesOf(table, pair), belief.bonus(pair)];
    return Array.from({ length: horizon ?? 1 }, (_, step) => {
      const { value, credibleInterval, probabilityBest, visits } = actionValue(
        table,
        memory,
        step * memory.visits.length + pair,
        DEFAULT_LEVEL,
      );
      const { lower, upper } = credibleInterval;
      return [state, ...(horizon ? [step] : []), action, value, lower, upper, probabilityBest, visits, bonus];
    });
  });
}

function policyRows(
  { stateNames, actionNames, rules }: DecisionTable,
  exploiting: Int32Array,
  exploring: Int32Array,
): object[] {
  return Array.from(exploiting, (action, place) => ({
    state: stateNames[place % rules.states],
    ...(rules.horizon && { step: Math.floor(place / rules.states) }),
    exploit: actionNames[action],
    explore: actionNames[exploring[place]],
  }));
}

function cautions(table: DecisionTable, { visits, rewardRange }: TabularMemory, belief: Belief): string[] {
  const { rules, options } = table;
  if (sum(visits) === 0) return ['The policy has seen nothing, so its values are those of the prior.'];
  const open = openPairs(table);
  const warnings: string[] = [];
  const untried = open.filter((pair) => visits[pair] === 0);
  if (untried.length > 0) {
    const chosen = untried.filter(
      (pair) => belief.exploiting[Math.floor(pair / rules.actions)] === pair % rules.actions,
    );
    const { state, action } = namesOf(table, chosen[0] ?? untried[0]);
    warnings.push(
      `${untried.length} of the ${open.length} pairs of a state and an action were never tried, such as ${quote(action)} in ` +
        `${quote(state)}. Their values are the prior's alone, and the policy takes ${chosen.length || 'none'} of them.`,
    );
  }
  if (options.rewardScale === undefined && rewardRange[0] === rewardRange[1])
    warnings.push(
      `Every reward so far is ${rewardRange[0]}, which does not show how much could be earned. Give "options.rewardScale".`,
    );
  if (options.operator === 'difference' && open.some((pair) => visits[pair] > 0 && belief.seen(pair).includes(0))) {
    warnings.push(
      'Some actions have not led to every state. The operator "difference" pays for those for ever, and exploring ' +
        'may never end. Use "gibbs".',
    );
  }
  return warnings;
}
