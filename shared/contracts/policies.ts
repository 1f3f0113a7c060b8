/** What a `policy` job reports. */

import { actorCriticFindings } from './actor-critic.ts';
import type { FilledEnvironmentOptions } from './environments.ts';
import { imitationFindings } from './imitation.ts';
import { planningFindings } from './planning.ts';
import { PolicyProblem } from './policy-problem.ts';
import { dictionary, named } from './schema.ts';
import { tabularFindings } from './tabular.ts';
import Type, { type Static } from './typebox.ts';

export const PolicyFindings = named(
  'PolicyFindings',
  { ...tabularFindings, ...planningFindings, ...imitationFindings, ...actorCriticFindings },
  { description: 'What the method says of its policy. Each gives the fields that apply to it.' },
);
export type PolicyFindings = Static<typeof PolicyFindings>;

export const PolicyReport = named(
  'PolicyReport',
  {
    round: Type.Integer({ description: 'How many batches it and its ancestors have learnt from. 0 is the prior.' }),
    transitions: Type.Integer({ description: 'How many they held.' }),
    parent: Type.Optional(Type.String({ description: 'The model that it continues. It may have been deleted since.' })),
    batchId: Type.Optional(Type.String()),
    problem: PolicyProblem,
    options: dictionary(Type.Unknown(), { description: "The method's, with their defaults. A child inherits them." }),
    findings: PolicyFindings,
  },
  { description: 'One version of a policy.' },
);
export type PolicyReport = Static<typeof PolicyReport>;

export const CurvePoint = named(
  'CurvePoint',
  {
    round: Type.Integer({ description: "Counted from 1. A parent's rounds come first." }),
    steps: Type.Integer({ description: 'How many transitions this job has learnt from so far.' }),
    return: Type.Number({
      description: 'The reward of an episode, on average, as the policy explored. For an imitator, that of its test.',
    }),
    testReturn: Type.Optional(Type.Number({ description: 'The same after the round, in episodes that only exploit.' })),
    demonstratorReturn: Type.Optional(Type.Number({ description: 'The same for the episodes that were imitated.' })),
    regret: Type.Optional(
      Type.Number({ description: 'What the best policy would have earned in `steps`, less what this job has.' }),
    ),
    metrics: dictionary(Type.Number(), { description: "The method's own figures." }),
  },
  { description: 'A round in a built-in environment.' },
);
export type CurvePoint = Static<typeof CurvePoint>;

/** A request with all that it inherits, infers or leaves to defaults filled in. */
export interface PolicyPlan extends Pick<PolicyReport, 'problem' | 'options'> {
  method: string;
  seed: number;
  environment?: { name: string; options: FilledEnvironmentOptions };
}
