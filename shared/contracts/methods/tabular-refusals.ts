import { quote, suggest } from '../../errors.ts';
import { stateIndex, stateNames } from '../../policies/state-table.ts';
import { stateCount } from '../policy-problem.ts';
import type { PolicyCase } from './policies.ts';
import type { TabularOptions } from './tabular.ts';

const MOST_STATES = 500;
/** States squared, times actions: the counts, and the random numbers of one posterior draw. */
const MOST_COUNTS = 2_500_000;
/** States, times actions, steps of the horizon and draws: the values that a version stores. */
const MOST_VALUES = 5_000_000;
const LARGEST_ENDLESS_DISCOUNT = 0.9999;

export function tabularRefusal(given: Record<string, unknown>, job: PolicyCase): string | undefined {
  const options = given as TabularOptions;
  if (options.horizon === undefined && Number(options.discount) > LARGEST_ENDLESS_DISCOUNT)
    return `"options.discount" may be at most ${LARGEST_ENDLESS_DISCOUNT} where there is no end. Lower it, or give "options.horizon".`;
  const tooLarge = sizeRefusal(options, job);
  if (tooLarge) return tooLarge;
  const states = stateNames(job.problem.state);
  if (new Set(states).size < states.length) return 'Two states have one name, as a label holds "|". Change that label.';
  const actions = job.problem.action[0].labels as string[];
  return nameRefusal(options, states, actions) ?? rowRefusal(options, job, states, actions);
}

function sizeRefusal({ horizon = 1, draws }: TabularOptions, { problem }: PolicyCase): string | undefined {
  const [states, actions] = [stateCount(problem), problem.action[0].labels?.length as number];
  if (states > MOST_STATES)
    return `The columns of "state" make ${states} states, over the limit of ${MOST_STATES}. Use fewer columns, labels or bins.`;
  if (states * states * actions > MOST_COUNTS)
    return `${states} states may have at most ${Math.floor(MOST_COUNTS / states ** 2)} actions. Merge some states or actions.`;
  if (states * actions * horizon * draws <= MOST_VALUES) return undefined;
  return `States, actions, "options.horizon" and "options.draws" multiply to over ${MOST_VALUES}. Lower one of them.`;
}

function nameRefusal(options: TabularOptions, states: string[], actions: string[]): string | undefined {
  const { terminalStates = [], allowedActions = {}, priorTransitions = [] } = options;
  const uses: [option: string, names: string[], known: string[]][] = [
    ['terminalStates', terminalStates, states],
    ['allowedActions', Object.keys(allowedActions), states],
    ['allowedActions', Object.values(allowedActions).flat(), actions],
    ['priorTransitions', priorTransitions.flatMap(({ state, next }) => [state, next]), states],
    ['priorTransitions', priorTransitions.map(({ action }) => action), actions],
  ];
  for (const [option, names, known] of uses) {
    const unknown = names.find((name) => !known.includes(name));
    const kind = known === states ? 'a state' : 'an action';
    if (unknown !== undefined)
      return `${quote(unknown)} in "options.${option}" is not ${kind}. ${suggest(unknown, known)}`;
  }
  return undefined;
}

function rowRefusal(
  options: TabularOptions,
  { problem, batch, rowName }: PolicyCase,
  states: string[],
  actions: string[],
): string | undefined {
  const terminal = new Set(options.terminalStates);
  const allowed = new Map(Object.entries(options.allowedActions ?? {}));
  for (let row = 0; batch && row < batch.rewards.length; row++) {
    const [state, action] = [states[stateIndex(problem.state, batch.states, row)], actions[batch.actions[row]]];
    if (terminal.has(state))
      return `${rowName(row)}: It acts in ${quote(state)}, which is one of "options.terminalStates". Remove the row, or its action.`;
    if (allowed.get(state)?.includes(action) === false)
      return `${rowName(row)}: State ${quote(state)} does not allow ${quote(action)}. Correct the row, or "options.allowedActions".`;
  }
  return undefined;
}
