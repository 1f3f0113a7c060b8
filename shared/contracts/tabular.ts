/** What the policies that hold a table add to a report and to an answer. */
import { Interval, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

const visits = Type.Integer({ description: 'How often the action was taken in this state.' });

const WorthTrying = named('WorthTrying', {
  state: Type.String(),
  action: Type.String(),
  visits,
  bonus: Type.Number({ description: 'How much there is to learn of its next state, from 0 to 1.' }),
});

export const tabularFindings = {
  untriedPairs: Type.Optional(
    Type.Integer({ description: 'For a table: how many allowed pairs of a state and an action are in no log.' }),
  ),
  worthTrying: Type.Optional(Type.Array(WorthTrying, { description: 'Where to collect data, the best place first.' })),
  rewardMean: Type.Optional(Type.Number({ description: 'The option, or what the rewards so far made it.' })),
  rewardScale: Type.Optional(Type.Number({ description: 'Likewise.' })),
};

export const ActionValue = named('ActionValue', {
  action: Type.String(),
  value: Type.Number({ description: 'Its expected return, if the policy goes on from there.' }),
  credibleInterval: Interval,
  probabilityBest: Type.Number({ description: 'The share of posterior draws whose best policy takes it.' }),
  visits,
});
export type ActionValue = Static<typeof ActionValue>;

export const tabularPrediction = {
  actionValues: Type.Optional(
    Type.Array(ActionValue, { description: 'For a table: each action that the state allows.' }),
  ),
};
