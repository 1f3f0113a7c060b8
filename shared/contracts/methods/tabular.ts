/** The policies that hold a table of states and actions. */

import { LARGEST_VALUE } from '../policy-problem.ts';
import { choice, dictionary, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import { between, count, type Filled } from './options.ts';
import type { PolicyEntry } from './policies.ts';
import { tabularRefusal } from './tabular-refusals.ts';

const PriorTransition = named('PriorTransition', {
  state: Type.String(),
  action: Type.String(),
  next: Type.String(),
  count: Type.Number({ minimum: 0, maximum: 1e9, description: 'As if it had been seen this often.' }),
});

const sharedOptions = {
  discount: between(0, 1, 'What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.'),
  horizon: count(1, 1000, 'The steps of an episode, if it has a fixed end. The policy then depends on `step`.'),
  terminalStates: Type.Optional(
    Type.Array(Type.String(), {
      maxItems: 500,
      description: 'Those after which nothing is earned. A state of several columns is their labels, joined by `|`.',
    }),
  ),
  allowedActions: Type.Optional(
    dictionary(Type.Array(Type.String(), { minItems: 1, uniqueItems: true }), {
      description: 'For each state that does not allow every action, those that it does.',
    }),
  ),
  priorCount: between(1e-6, 1e6, 'The Dirichlet prior of each next state. When absent, 1 over the number of states.'),
  priorTransitions: Type.Optional(
    Type.Array(PriorTransition, {
      maxItems: 10_000,
      description: 'What is believed beforehand, added to `priorCount`.',
    }),
  ),
  rewardMean: between(
    -LARGEST_VALUE,
    LARGEST_VALUE,
    'The reward expected of an untried action. When absent, the mean so far.',
  ),
  rewardScale: between(
    1e-15,
    LARGEST_VALUE,
    'How far a reward may lie from that. Larger explores more. When absent, half the range so far.',
  ),
  rewardPriorCount: between(1e-6, 1e6, 'How many observed rewards `rewardMean` is worth.', 1),
  draws: count(20, 2000, 'How many posterior draws the values and their intervals come from.', 200),
};

const bonusWeight = between(0, 1000, 'The reward, in units of `rewardScale`, for a bonus of 1 while exploring.', 0.5);

const SteeringOptions = named('SteeringOptions', {
  ...sharedOptions,
  bonusWeight,
  operator: Type.Optional(
    choice(['gibbs', 'difference'], {
      default: 'gibbs',
      description: "The Stein operator. `difference` is the paper's, and needs every state to lead to every other.",
    }),
  ),
  blockSize: count(1, 1000, 'The bonus sees one transition of every so many, chosen by Stein discrepancy.', 1),
});

export type TabularOptions = Filled<Static<typeof SteeringOptions>, 'rewardPriorCount' | 'draws'>;

function tabular(name: string, summary: string, options: PolicyEntry['options']): PolicyEntry {
  const adjustable = Object.keys(options.properties).filter((option) => option !== 'blockSize');
  const needs = { kind: 'tabular-policy', computesOn: 'processor', states: 'labels', actions: 'labels' } as const;
  return { name, jobTypes: ['policy'], summary, options, ...needs, adjustable, refusal: tabularRefusal };
}

export const TABULAR_POLICIES: readonly PolicyEntry[] = [
  tabular(
    'steering',
    'Decisions among labelled states and actions. It explores by posterior draws, and more where model and log disagree.',
    SteeringOptions,
  ),
  tabular(
    'psrl',
    'Decisions among labelled states and actions. It explores by posterior draws alone.',
    named('PsrlOptions', sharedOptions),
  ),
  tabular(
    'var-ids',
    'Decisions among labelled states and actions. It explores by posterior draws, and more where the next state is uncertain.',
    named('VarIdsOptions', { ...sharedOptions, bonusWeight }),
  ),
];
