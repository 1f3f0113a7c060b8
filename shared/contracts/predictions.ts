import { autoencoderPrediction } from './autoencoding.ts';
import { ratioPrediction } from './methods/density-ratio.ts';
import { POLICY_MODES, PolicyPrediction, policyQueryFields } from './policy-predictions.ts';
import { rotationPrediction } from './rotations.ts';
import { choice, dictionary, Interval, named, Seed, Warnings } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const DEFAULT_LEVEL = 0.95;

export const ModelReference = Type.String({
  minLength: 1,
  maxLength: 200,
  description: 'An id, a name, or `name@version`.',
});

const Probability = Type.Number({ exclusiveMinimum: 0, exclusiveMaximum: 1 });

export const PredictionMode = choice(['analytic', 'sample', 'map', ...POLICY_MODES], {
  title: 'PredictionMode',
  description:
    'For a `bayesian-quantized-network`: answer from the moments of all its networks (`analytic`, when absent), ' +
    'from some drawn networks (`sample`), or from the most probable one (`map`). For a policy: take the best action ' +
    '(`exploit`, when absent), or one that also gathers knowledge (`explore`).',
});
export type PredictionMode = Static<typeof PredictionMode>;

/** The modes that run networks of definite weights. */
export const DISCRETE_MODES = ['sample', 'map'] as const;
export type DiscreteMode = (typeof DISCRETE_MODES)[number];

/** What to say about each row; shared by `/predict` and the `predict` job. */
export const answerOptions = {
  level: Type.Optional(
    Type.Number({ ...Probability, default: DEFAULT_LEVEL, description: 'The probability inside each interval.' }),
  ),
  quantiles: Type.Optional(Type.Array(Probability, { maxItems: 199, description: 'Predictive quantiles to add.' })),
  draws: Type.Optional(Type.Integer({ minimum: 0, maximum: 100_000, description: 'Predictive draws to add.' })),
  seed: Type.Optional(Seed),
  mode: Type.Optional(PredictionMode),
};

export interface AnswerOptions {
  level: number;
  quantiles?: number[];
  draws?: number;
  seed?: number;
  mode?: PredictionMode;
  horizon?: number;
  episode?: string;
  step?: number;
  plan?: number[][];
}

const logDensity = Type.Optional(Type.Number({ description: 'Of the target, when the row carries it.' }));
const outOfDistribution = Type.Boolean({ description: 'Whether the row is unlike the training rows.' });

export const RegressionPrediction = named(
  'RegressionPrediction',
  {
    mean: Type.Number(),
    std: Type.Number({ description: 'Of a new observation.' }),
    epistemicStd: Type.Number({ description: 'The part of `std` that more data would remove.' }),
    aleatoricStd: Type.Number({ description: 'The part of `std` that is noise.' }),
    credibleInterval: Interval,
    predictiveInterval: Interval,
    quantiles: Type.Optional(Type.Array(Type.Number(), { description: 'In the order asked for.' })),
    draws: Type.Optional(Type.Array(Type.Number())),
    logDensity,
    outOfDistribution,
  },
  { description: '`credibleInterval` is for the mean, `predictiveInterval` for a new observation.' },
);
export type RegressionPrediction = Static<typeof RegressionPrediction>;

export const MultiTargetPrediction = named('MultiTargetPrediction', {
  targets: dictionary(RegressionPrediction),
  outOfDistribution,
});
export type MultiTargetPrediction = Static<typeof MultiTargetPrediction>;

export const ClassificationPrediction = named('ClassificationPrediction', {
  label: Type.String({ description: 'The most probable class.' }),
  probabilities: dictionary(Type.Number()),
  credibleIntervals: dictionary(Interval, { description: 'For the probability of each class.' }),
  predictionSet: Type.Array(Type.String(), { description: 'Holds the true class with probability `level`.' }),
  entropy: Type.Number({ description: 'Of `probabilities`, in nats.' }),
  mutualInformation: Type.Number({ description: 'The part of `entropy` that more data would remove.' }),
  draws: Type.Optional(Type.Array(Type.String())),
  logDensity,
  outOfDistribution,
});
export type ClassificationPrediction = Static<typeof ClassificationPrediction>;

export const DensityPrediction = named(
  'DensityPrediction',
  {
    logDensity: Type.Optional(Type.Number({ description: 'Of the row. The lower, the more unusual it is.' })),
    outOfDistribution: Type.Optional(outOfDistribution),
    ...autoencoderPrediction,
    ...ratioPrediction,
    ...rotationPrediction,
  },
  { description: 'From a `fit` model. Each method gives the fields that apply to it.' },
);
export type DensityPrediction = Static<typeof DensityPrediction>;

const inSeries = {
  row: Type.Integer({ description: 'Its place in the whole series, counted from 0.' }),
  changeProbability: Type.Number({ description: 'That a segment starts here, given the later `rows` too.' }),
  segmentStart: Type.Integer({
    description: 'The likeliest first row of the current segment, given the rows up to here.',
  }),
};

export const SeriesPrediction = named(
  'SeriesPrediction',
  { ...RegressionPrediction.properties, ...inSeries },
  { description: 'From a `changepoints` model: the forecast of a row, from the rows before it.' },
);
export const MultiSeriesPrediction = named('MultiSeriesPrediction', {
  ...MultiTargetPrediction.properties,
  ...inSeries,
});

export const Prediction = Type.Union(
  [
    RegressionPrediction,
    ClassificationPrediction,
    MultiTargetPrediction,
    DensityPrediction,
    SeriesPrediction,
    MultiSeriesPrediction,
    PolicyPrediction,
  ],
  { title: 'Prediction' },
);
export type Prediction = Static<typeof Prediction>;

export const PredictRequest = named(
  'PredictRequest',
  {
    model: ModelReference,
    rows: Type.Optional(
      Type.Array(dictionary(Type.Unknown()), {
        minItems: 1,
        description: 'Cells by column name. Needed unless `horizon` is given, or `draws` asks the model for new rows.',
      }),
    ),
    horizon: Type.Optional(
      Type.Integer({
        minimum: 1,
        description: 'For a `changepoints` model: how many rows to forecast, after any `rows`.',
      }),
    ),
    ...answerOptions,
    ...policyQueryFields,
  },
  { examples: [{ model: 'house-prices', rows: [{ area: 80, town: 'Bath' }], level: 0.9 }] },
);
export type PredictRequest = Static<typeof PredictRequest>;

export const PredictResponse = named(
  'PredictResponse',
  {
    model: Type.String({ description: 'The id of the model that answered.' }),
    level: Type.Number(),
    predictions: Type.Array(Prediction, {
      description: 'One for each row, in order, and then for each step of `horizon`.',
    }),
    draws: Type.Optional(
      Type.Array(dictionary(Type.Unknown()), {
        description: 'From a model of a distribution: new rows, if asked for.',
      }),
    ),
    warnings: Warnings,
  },
  {
    examples: [
      {
        model: 'model-0mjf3k2p1x7c4hq9ta5w',
        level: 0.9,
        predictions: [
          {
            mean: 312.4,
            std: 21,
            epistemicStd: 7.1,
            aleatoricStd: 19.8,
            credibleInterval: { lower: 300.7, upper: 324.1 },
            predictiveInterval: { lower: 278.3, upper: 347.2 },
            outOfDistribution: false,
          },
        ],
        warnings: [],
      },
    ],
  },
);
export type PredictResponse = Static<typeof PredictResponse>;
