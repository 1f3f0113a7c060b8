/** What the policies that plan add to a report and to an answer. */
import { dictionary, Interval, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

const StepError = named('StepError', {
  rmse: Type.Number(),
  baselineRmse: Type.Number({ description: 'That of predicting the mean change, or the mean reward, for every row.' }),
  coverage: Type.Number({ description: 'The share of values inside their 95% predictive intervals.' }),
});
export type StepError = Static<typeof StepError>;

export const OneStepCheck = named(
  'OneStepCheck',
  {
    rows: Type.Integer(),
    nextState: dictionary(StepError, { description: 'By state column.' }),
    reward: Type.Optional(StepError),
  },
  { description: "How a model that was fitted without a fifth of the latest log's episodes predicted their steps." },
);
export type OneStepCheck = Static<typeof OneStepCheck>;

export const planningFindings = {
  keptTransitions: Type.Optional(Type.Integer({ description: 'For a planner: how many the version holds.' })),
  discrepancy: Type.Optional(
    Type.Number({ description: 'The kernel Stein discrepancy of the coreset, if the latest round thinned it.' }),
  ),
  oneStep: Type.Optional(OneStepCheck),
};

export const NextValue = named(
  'NextValue',
  { mean: Type.Number(), credibleInterval: Interval, predictiveInterval: Interval },
  { description: '`credibleInterval` is for the mean, `predictiveInterval` for what will be observed.' },
);
export type NextValue = Static<typeof NextValue>;

export const planningOutcome = {
  nextState: Type.Optional(
    dictionary(NextValue, {
      description: 'For a planner: each state column after the action, if the episode goes on.',
    }),
  ),
  terminationProbability: Type.Optional(
    Type.Number({
      description: 'For a planner whose log has terminated rows: the chance that the action ends the episode.',
    }),
  ),
};
