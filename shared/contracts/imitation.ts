/** What the policies that imitate add to a report and to an answer. */
import { choice, dictionary, Interval, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Agreement = named(
  'Agreement',
  {
    rows: Type.Integer(),
    heldOutBy: choice(['episode', 'block'], {
      description: '`block` is for consecutive rows, when one episode is nearly all of the log.',
    }),
    share: Type.Number({ description: 'Of the rows, in which it took the logged action.' }),
    cloningShare: Type.Number({ description: 'The same for `behaviour-cloning`.' }),
    baselineShare: Type.Number({ description: 'The same for always taking the commonest action.' }),
  },
  { description: 'How a policy that was trained without about a fifth of the demonstrations acted in their states.' },
);
export type Agreement = Static<typeof Agreement>;

export const imitationFindings = {
  agreement: Type.Optional(Agreement),
  bandwidth: Type.Optional(Type.Number({ description: 'For a `ckil` network: the one that it was trained with.' })),
  distanceLimit: Type.Optional(
    Type.Number({
      description: 'The 99th percentile of `distance` for held-out states. Beyond it, a state is `outOfDistribution`.',
    }),
  ),
};

export const imitationPrediction = {
  probabilities: Type.Optional(
    dictionary(Type.Number(), {
      description: 'For an imitator: how often it takes each action when it explores. They are not calibrated.',
    }),
  ),
  bootstrapIntervals: Type.Optional(
    dictionary(Interval, { description: 'For an imitator with `resamples`: the percentiles of each probability.' }),
  ),
  distance: Type.Optional(
    Type.Number({
      description: "For an imitator's network: to the nearest demonstrated state, in standardised units.",
    }),
  ),
};
