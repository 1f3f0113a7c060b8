/** What an actor-critic adds to a report and to an answer. */
import Type from './typebox.ts';

export const actorCriticFindings = {
  temperature: Type.Optional(Type.Number({ description: 'For an actor-critic: the one in use, in units of reward.' })),
  entropy: Type.Optional(
    Type.Number({
      description:
        "For an actor-critic: that of its actions in the log's states, in nats, with each range taken as -1 to 1. Uniform actions have 0.69 a column.",
    }),
  ),
  outOfDistributionShare: Type.Optional(
    Type.Number({ description: "For an actor-critic: the share of the log's states in which its action is flagged." }),
  ),
};

export const actorCriticPrediction = {
  actionDraws: Type.Optional(
    Type.Array(Type.Array(Type.Number()), {
      description:
        'For an actor-critic: equally likely actions of its policy, the best first: [draws, action columns].',
    }),
  ),
};
