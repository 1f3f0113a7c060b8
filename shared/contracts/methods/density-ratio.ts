import type { FitRequest } from '../job-requests.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static, type TNumber, type TOptional } from '../typebox.ts';
import type { FitEntry } from './entry.ts';
import { between, count } from './options.ts';

/** In each of the two tables. */
export const FEWEST_RATIO_ROWS = 20;

const DensityRatioOptions = named('DensityRatioOptions', {
  loss: Type.Optional(
    choice(['gan', 'reverse-kl'], {
      default: 'gan',
      description: 'Both are least at the true ratio. `gan` is the logistic loss, and is the steadier.',
    }),
  ),
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 256 }), {
      maxItems: 4,
      default: [64, 64],
      description: 'The width of each hidden layer. With none, the log ratio is linear in the inputs.',
    }),
  ),
  steps: count(1, 1e6, 'The most updates of each network. Training ends when held-out rows stop gaining.', 2000),
  batchSize: count(16, 1024, 'The rows of each table in an update.', 128),
  learningRate: between(1e-8, 1, "Adam's learning rate.", 0.003),
  folds: count(2, 10, 'How many networks are trained, each without a share of the rows. The model is their mean.', 5),
});
export type DensityRatioOptions = Required<Static<typeof DensityRatioOptions>>;

function refusal(_: unknown, { rows }: { rows: number }, { reference }: FitRequest): string | undefined {
  if (reference === undefined) return '"reference" is required. Give the id of the dataset to compare "dataset" with.';
  if (rows >= FEWEST_RATIO_ROWS) return undefined;
  return `"density-ratio" needs ${FEWEST_RATIO_ROWS} rows in each table, and "dataset" has ${rows}. Add more rows.`;
}

export const DENSITY_RATIO: FitEntry = {
  name: 'density-ratio',
  jobTypes: ['fit'],
  summary: 'How much likelier each row is in one table than in another, and how far apart the two are.',
  computesOn: 'device',
  takes: ['reference'],
  options: DensityRatioOptions,
  refusal,
};

const fromRatio = (description: string): TOptional<TNumber> =>
  Type.Optional(Type.Number({ description: `From \`density-ratio\`: ${description}` }));

export const ratioReport = {
  referenceRows: Type.Optional(Type.Integer({ description: 'How many rows of `reference` were fitted.' })),
  klDivergence: fromRatio('the Kullback-Leibler divergence of `dataset` from `reference`, in nats.'),
  auc: fromRatio('how often a held-out row of `dataset` has a higher ratio than one of `reference`.'),
  contrastLoss: Type.Optional(
    Type.Number({
      description:
        "A ratio estimator's `gan` loss. It is log 4 = 1.386 if it cannot tell its two sides apart, and 0 if it always can.",
    }),
  ),
};

export const ratioPrediction = {
  logRatio: fromRatio("the log of the row's density in `dataset` over that in `reference`."),
  ratio: fromRatio('that ratio, which weights a row of `reference` to stand for `dataset`.'),
  probability: fromRatio('that the row is from `dataset`, if the two are equally likely beforehand.'),
};
