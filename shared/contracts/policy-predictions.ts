/** What `/predict` takes and gives for a `policy` model. */

import { actorCriticPrediction } from './actor-critic.ts';
import { imitationPrediction } from './imitation.ts';
import { planningOutcome } from './planning.ts';
import { dictionary, Interval, named } from './schema.ts';
import { tabularPrediction } from './tabular.ts';
import Type, { type Static } from './typebox.ts';

export const POLICY_MODES = ['exploit', 'explore'] as const;
export type PolicyMode = (typeof POLICY_MODES)[number];

export function isPolicyMode(mode: string): mode is PolicyMode {
  return POLICY_MODES.includes(mode as PolicyMode);
}

const Plan = Type.Array(Type.Array(Type.Number(), { maxItems: 20 }), { minItems: 1, maxItems: 1000 });

export const policyQueryFields = {
  episode: Type.Optional(
    Type.Union([Type.String({ maxLength: 200 }), Type.Integer()], {
      title: 'Episode',
      description: 'For a policy that explores: one version follows one posterior draw for each episode.',
    }),
  ),
  step: Type.Optional(
    Type.Integer({
      minimum: 0,
      description: 'For a policy with a finite horizon: the steps made so far. 0 if absent.',
    }),
  ),
  plan: Type.Optional({ ...Plan, description: "For a policy that plans, and one row: the last step's `plan`." }),
};

const outcome = {
  value: Type.Optional(
    Type.Number({ description: 'The expected return of the action, if the policy goes on from there.' }),
  ),
  credibleInterval: Type.Optional(Interval),
  outOfDistribution: Type.Boolean({ description: 'Whether the log has nothing like this state with this action.' }),
  ...planningOutcome,
};

export const ActionOutcome = named('ActionOutcome', outcome, {
  description: 'For a row that has the action columns too: what that action would bring.',
});
export type ActionOutcome = Static<typeof ActionOutcome>;

export const PolicyPrediction = named(
  'PolicyPrediction',
  {
    action: dictionary(Type.Unknown(), { description: 'What to do: a label or a number for each action column.' }),
    ...outcome,
    ...tabularPrediction,
    ...imitationPrediction,
    ...actorCriticPrediction,
    plan: Type.Optional({ ...Plan, description: 'The actions foreseen, this one first: [steps, action columns].' }),
    whatIf: Type.Optional(ActionOutcome),
  },
  { description: 'From a `policy` model. Each method gives the fields that apply to it.' },
);
export type PolicyPrediction = Static<typeof PolicyPrediction>;
