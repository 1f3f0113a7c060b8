import { choice, dictionary, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodListing } from './entry.ts';
import { between, count } from './options.ts';

export const SegmentModel = named(
  'SegmentModel',
  {
    lags: count(0, 50, 'How many earlier rows a value depends on.', 0),
    trend: Type.Optional(Type.Boolean({ default: false, description: 'Whether the level follows a straight line.' })),
    inputs: Type.Optional(
      choice(['own', 'all', 'rings', 'ring-sums'], {
        default: 'own',
        description:
          "Whose lags a series depends on: its own, every series', or also its neighbours', each or summed by ring.",
      }),
    ),
    depths: Type.Optional(
      Type.Array(Type.Integer({ minimum: 0 }), {
        description: 'For each lag, how many rings of neighbours count. It must not rise. When absent, all do.',
      }),
    ),
    weight: between(1e-12, 1e12, 'Its prior probability, relative to the other models.', 1),
  },
  { description: 'What a segment may follow: a regression on a constant, the features and these.' },
);
export type SegmentModel = Static<typeof SegmentModel>;

const DEFAULT_MODELS: SegmentModel[] = [{ weight: 6 }, { trend: true }, { lags: 1 }, { lags: 2 }];

const sharedOptions = {
  hazard: between(1e-12, 0.5, 'The prior probability of a change at a row. Lower finds fewer changes.', 0.01),
  models: Type.Optional(
    Type.Array(SegmentModel, {
      minItems: 1,
      maxItems: 20,
      default: DEFAULT_MODELS,
      description: 'Those that each segment chooses among.',
    }),
  ),
  maxRunLengths: count(1, 1000, 'How many starts of the current segment each model keeps in mind.', 10),
  lookahead: count(0, 500, 'How many later rows inform the probability of a change at a row.', 30),
  standardize: Type.Optional(
    Type.Boolean({
      default: true,
      description:
        "Measure each segment from its first value, in units of recent noise. Else priors are in the data's units.",
    }),
  ),
  sharedNoise: Type.Optional(
    Type.Boolean({ default: false, description: 'Whether the series have one noise variance, and not one each.' }),
  ),
  noiseShape: Type.Optional(
    Type.Number({
      exclusiveMinimum: 1,
      maximum: 1e6,
      default: 2,
      description: "The shape of the inverse-gamma prior on a segment's noise variance.",
    }),
  ),
  noiseRate: between(1e-100, 1e100, 'The rate of that prior.', 2),
  levelVariance: between(1e-12, 1e12, "The prior variance of a segment's level, in noise variances.", 10),
  coefficientVariance: between(1e-12, 1e12, 'The same for the coefficient of a lag, a feature or a trend.', 1),
  neighbours: Type.Optional(
    dictionary(Type.Array(Type.Array(Type.String()), { maxItems: 50 }), {
      description: 'For each series, rings of other series, nearest first.',
    }),
  ),
  sites: Type.Optional(
    dictionary(Type.Array(Type.Number(), { minItems: 1 }), {
      description: 'In place of `neighbours`: the coordinates of each series.',
    }),
  ),
  radii: Type.Optional(
    Type.Array(Type.Number({ exclusiveMinimum: 0 }), {
      minItems: 1,
      maxItems: 50,
      description: 'With `sites`: the distance at which each ring ends.',
    }),
  ),
};

const BocpdmsOptions = named('BocpdmsOptions', {
  ...sharedOptions,
  priorLearningRate: between(0, 1, 'Above 0, `noiseShape` and `noiseRate` are tuned as rows arrive. Try 0.1.', 0),
});

const RobustBocpdOptions = named('RobustBocpdOptions', {
  ...sharedOptions,
  betaRunLength: between(
    0,
    1,
    'How little one row can say for a change; 0 is plain Bayes. When absent, 0.1 over the series that share a noise.',
  ),
  betaParameters: between(0, 1, "How little an outlier moves a segment's fit. When absent, the same."),
  adaptBeta: Type.Optional(
    Type.Boolean({ default: false, description: "Move both betas as rows arrive, to lower the forecasts' error." }),
  ),
  window: count(1, 1000, 'A segment is refitted to all its rows until it has this many, and then row by row.', 20),
});

export type ChangepointOptions = Static<typeof BocpdmsOptions> & Static<typeof RobustBocpdOptions>;

export const DEFAULT_DETECTOR = 'robust-bocpd';

export const DETECTORS: readonly MethodListing[] = [
  {
    name: DEFAULT_DETECTOR,
    jobTypes: ['changepoints'],
    summary: 'Finds where a series changes, in one pass, and does not mistake spikes for changes.',
    options: RobustBocpdOptions,
  },
  {
    name: 'bocpdms',
    jobTypes: ['changepoints'],
    summary: 'Finds where a series changes, in one pass, by exact Bayesian updates. It gives the evidence.',
    options: BocpdmsOptions,
  },
];
