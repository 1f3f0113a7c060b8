import { choice, dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Coverage = named(
  'Coverage',
  {
    level: Type.Number(),
    coverage: Type.Number({ description: 'The share of rows whose target was inside.' }),
    width: Type.Number({ description: 'The mean width of an interval, or the mean number of classes in a set.' }),
  },
  { description: 'How `predictiveInterval`, or `predictionSet`, did at one level.' },
);
export type Coverage = Static<typeof Coverage>;

export const CalibrationPoint = named(
  'CalibrationPoint',
  {
    predicted: Type.Number({ description: 'The probability of a quantile, or the mean probability of `label`.' }),
    observed: Type.Number({ description: 'The share of targets below that quantile, or of labels that were right.' }),
    rows: Type.Integer(),
  },
  { description: 'For a calibrated model, `observed` is close to `predicted`.' },
);
export type CalibrationPoint = Static<typeof CalibrationPoint>;

export const Scores = named('Scores', {
  logLikelihood: Type.Number({
    description: 'The log score: mean log predictive density, in nats. Summed over several targets.',
  }),
  rmse: Type.Optional(Type.Number({ description: 'Root mean squared error, over all targets.' })),
  crps: Type.Optional(Type.Number({ description: 'Continuous ranked probability score; lower is better.' })),
  accuracy: Type.Optional(Type.Number()),
  brier: Type.Optional(Type.Number({ description: 'Squared error of the probabilities, summed over the classes.' })),
  intervals: Type.Array(Coverage, { description: 'At 50, 80, 90 and 95%.' }),
  calibrationCurve: Type.Array(CalibrationPoint),
});
export type Scores = Static<typeof Scores>;

const Constant = Type.Unsafe<Scores>({
  ...Scores,
  title: 'ConstantScores',
  description: 'The same scores for a predictor that ignores the features.',
});

export const TargetScores = named('TargetScores', { ...Scores.properties, constant: Constant });
export type TargetScores = Static<typeof TargetScores>;

/** The scores of a model on labelled rows: the result of an `evaluate` job. */
export const Evaluation = named('Evaluation', {
  rows: Type.Integer({ description: 'How many rows were scored.' }),
  ...TargetScores.properties,
  targets: Type.Optional(dictionary(TargetScores, { description: 'With several targets, the scores of each.' })),
});
export type Evaluation = Static<typeof Evaluation>;

export const Importance = named('Importance', {
  feature: Type.String(),
  importance: Type.Number({ description: 'The fall in the log score when the feature is shuffled, in nats.' }),
  standardError: Type.Number(),
});
export type Importance = Static<typeof Importance>;

/** The report that a model carries, from rows that it did not train on. */
export const Validation = named('Validation', {
  ...Evaluation.properties,
  split: choice(['cross-validation', 'hold-out', 'time', 'group', 'none'], {
    description: 'How the rows were held out. `none`: a model was pruned and scored on its own training rows.',
  }),
  trainingRows: Type.Integer({ description: 'How many rows the final model learnt from.' }),
  droppedRows: Type.Integer({ description: 'How many rows were left out for having no target.' }),
  unlabelledRows: Type.Optional(
    Type.Integer({ description: 'For a semi-supervised method: the rows with no target that it learnt from too.' }),
  ),
  calibrated: Type.Boolean({ description: 'Whether the answers, and these scores, are recalibrated.' }),
  importance: Type.Array(Importance, { description: 'Permutation importance, the largest first.' }),
  modes: Type.Optional(
    named(
      'ModeReports',
      { sample: Evaluation, map: Evaluation },
      { description: 'For a model that takes `mode`: the same rows in its other modes, each calibrated on its own.' },
    ),
  ),
});
export type Validation = Static<typeof Validation>;
