/** What the `changepoints` job takes and reports. */
import type { Field } from './columns.ts';
import { dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Segment = named('Segment', {
  start: Type.Integer({ description: 'Its first row, counted from 0.' }),
  rows: Type.Integer({ description: 'How many it has.' }),
  time: Type.Optional(Type.String({ description: 'The cell of the `time` column in its first row.' })),
  model: Type.Integer({ description: 'The place in `options.models` of that which it follows.' }),
  targets: dictionary(
    named('SegmentSummary', {
      mean: Type.Number({ description: 'Of its values, outliers included.' }),
      noiseStd: Type.Number({ description: 'Around what its model predicts.' }),
    }),
    { description: 'For each series that has a value in it.' },
  ),
});
export type Segment = Static<typeof Segment>;

export const FilterReport = named(
  'FilterReport',
  {
    rows: Type.Integer({ description: "How many have been seen, a parent's included." }),
    models: Type.Array(
      named('SegmentModelReport', {
        name: Type.String(),
        probability: Type.Number({ description: 'That the last segment follows it.' }),
        logBayesFactor: Type.Number({ description: 'Against the best supported model. Below -5 rules it out.' }),
        noiseShape: Type.Number({ description: 'Of its prior, after any tuning.' }),
        noiseRate: Type.Number(),
      }),
      { description: 'In the order of `options.models`.' },
    ),
    runLengths: Type.Array(named('RunLength', { runLength: Type.Integer(), probability: Type.Number() }), {
      description: 'How many rows of the last segment come before the last row, likeliest first.',
    }),
    logEvidence: Type.Optional(Type.Number({ description: "From `bocpdms`: in nats and the series' own units." })),
    betaRunLength: Type.Optional(Type.Number({ description: 'From `robust-bocpd`, after any adaptation.' })),
    betaParameters: Type.Optional(Type.Number()),
    forecasts: dictionary(
      named('ForecastScores', {
        rows: Type.Integer(),
        rmse: Type.Number(),
        mae: Type.Number(),
        logDensity: Type.Number({ description: 'The mean over the rows.' }),
        coverage: Type.Number({ description: 'The share of values inside their 95% intervals.' }),
      }),
      { description: 'For each series, how well its values were forecast one row ahead.' },
    ),
  },
  { description: 'Where the filter stands after the last row.' },
);
export type FilterReport = Static<typeof FilterReport>;

/** A model of a segment, with its inputs resolved. */
export interface Design {
  name: string;
  probability: number;
  trend: boolean;
  /** For each series, its lagged regressors in order of lag. Each is the sum of some series. */
  terms: { lag: number; sources: number[] }[][];
}

/** Those of either method: `bocpdms` has betas of 0. */
export interface FilterSettings {
  designs: Design[];
  /** The series in order, in groups that share a noise variance. */
  groups: number[][];
  /** How many there are. */
  features: number;
  hazard: number;
  maxRunLengths: number;
  lookahead: number;
  standardize: boolean;
  noiseShape: number;
  noiseRate: number;
  levelVariance: number;
  coefficientVariance: number;
  priorLearningRate: number;
  betaRunLength: number;
  betaParameters: number;
  adaptBeta: boolean;
  window: number;
}

/** A request after its checks at submission. A model keeps it as its settings, for the jobs that continue it. */
export interface ChangepointPlan {
  method: string;
  targets: Field[];
  features: Field[];
  time?: Field;
  filter: FilterSettings;
}

/** The fewest rows that a job without a parent takes. */
export const FEWEST_ROWS = 10;
/** A series counts as missing until it has had this many values. */
export const FEWEST_VALUES = 6;
/** Beyond this, a square overflows. */
export const LARGEST_VALUE = 1e100;

export function mostLagsOf({ designs }: FilterSettings): number {
  return Math.max(0, ...designs.map(({ terms }) => terms[0].at(-1)?.lag ?? 0));
}

/** About how many multiplications a row costs, with the fixed cost of each update counted as some hundreds. */
export function costOfRow({
  designs,
  features,
  maxRunLengths,
  betaParameters,
  adaptBeta,
  window,
}: FilterSettings): number {
  const sizes = designs.flatMap(({ terms, trend }) => terms.map((own) => 1 + Number(trend) + features + own.length));
  const isRobust = betaParameters > 0 || adaptBeta;
  const updates = sizes.map(
    (size) => (isRobust ? 3 : 1) * (500 + size ** 3 + (isRobust ? window : 1) * (20 + size ** 2)),
  );
  return (maxRunLengths + 2) * (adaptBeta ? 3 : 1) * updates.reduce((sum, own) => sum + own, 0);
}
