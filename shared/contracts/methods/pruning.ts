import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodListing } from './entry.ts';
import { between, count, type Filled } from './options.ts';

export const PRUNING_RULES = ['spr', 'snr', 'magnitude'] as const;
export type PruningRule = (typeof PRUNING_RULES)[number];

const RANKINGS = ['global', 'by-layer'] as const;
export type Ranking = (typeof RANKINGS)[number];

const LangevinOptions = named(
  'LangevinOptions',
  {
    steps: count(10, 10_000_000, 'Updates of the chain, each of which counts as a draw.', 2000),
    batchSize: count(1, 8192, 'Rows in each update.', 64),
    learningRate: between(1e-12, 0.1, "The first update's step size, which is the variance of its noise.", 1e-5),
  },
  { description: "Measure each weight's mean and deviation on a Langevin chain over the model's training rows." },
);
export type LangevinOptions = Required<Static<typeof LangevinOptions>>;

const PruningOptions = named('SprPruningOptions', {
  rule: Type.Optional(
    choice(PRUNING_RULES, {
      description:
        'A weight is scored by |mean| + deviation, by |mean| / deviation, or by |mean|. ' +
        'When absent, `spr`; but without `langevin`, `snr` for a variational model and `magnitude` for an ensemble.',
    }),
  ),
  fraction: between(0, 1, 'The share of the weights to remove, the lowest scores first.', 0.5),
  ranking: Type.Optional(
    choice(RANKINGS, { default: 'global', description: 'Whether all weights compete, or each layer loses its share.' }),
  ),
  curveFractions: Type.Optional(
    Type.Array(Type.Number({ minimum: 0, maximum: 1 }), {
      maxItems: 100,
      default: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95],
      description: 'Where the curve is measured, beside 0 and `fraction`.',
    }),
  ),
  recalibrate: Type.Optional(
    Type.Boolean({ default: true, description: "Fit the calibration afresh to the job's rows. `false` keeps it." }),
  ),
  langevin: Type.Optional(LangevinOptions),
});
export type PruningOptions = Filled<
  Omit<Static<typeof PruningOptions>, 'langevin'>,
  'fraction' | 'ranking' | 'curveFractions' | 'recalibrate'
> & { langevin?: LangevinOptions };

export const SPR_PRUNING: MethodListing = {
  name: 'spr-pruning',
  jobTypes: ['prune'],
  summary: "Sets a network's least useful weights to 0, and measures what each level of sparsity costs.",
  options: PruningOptions,
};

/** A `prune` request after its checks at submission. */
export interface PruningPlan extends PruningOptions {
  rule: PruningRule;
  /** Whether the model's draws lie around one mode, so that a weight means the same in all of them. */
  isAligned: boolean;
  /** False when the rows to validate on are those that the model learnt from. */
  isHeldOut: boolean;
  seed: number;
}

const PruningPoint = named('PruningPoint', {
  fraction: Type.Number(),
  error: Type.Number({ description: 'The root mean squared error, or the share of wrong labels.' }),
  logLikelihood: Type.Number({ description: "The log score, under the unpruned model's calibration." }),
});
export type PruningPoint = Static<typeof PruningPoint>;

const PruningCurve = named('PruningCurve', { rule: choice(PRUNING_RULES), points: Type.Array(PruningPoint) });
export type PruningCurve = Static<typeof PruningCurve>;

export const Pruning = named(
  'Pruning',
  {
    source: Type.String({ description: 'The model that was pruned, which may have been deleted since.' }),
    rule: choice(PRUNING_RULES),
    ranking: choice(RANKINGS),
    fraction: Type.Number(),
    weights: Type.Integer({ description: 'How many weights of a network could be removed.' }),
    removed: Type.Integer({ description: 'How many of them were.' }),
    recalibrated: Type.Boolean({ description: "Whether the calibration was fitted afresh to the job's rows." }),
    curveRows: Type.Integer({ description: 'How many rows the curves are measured on.' }),
    curves: Type.Array(PruningCurve, { description: 'One for each rule that applies to the model.' }),
  },
  { description: 'What a `prune` job removed, and what each level of sparsity costs.' },
);
export type Pruning = Static<typeof Pruning>;
