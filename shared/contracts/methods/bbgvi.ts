import { quote, suggest } from '../../errors.ts';
import type { Column } from '../columns.ts';
import type { FitRequest } from '../job-requests.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { FitEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import {
  columnsRefusal,
  parametricOptions,
  programRefusal,
  SCALES,
  sortColumns,
  strayOptionRefusal,
} from './parametric.ts';
import { type Divergence, klWeight, type Loss, lossPowerOption, lossRefusal } from './variational.ts';

export const BBGVI_DEFAULTS = {
  components: 2,
  /** At 1.1, outliers widen a spread that is learnt until they count in full. */
  lossPower: 1.25,
  divergenceOrder: 0.5,
  reparam: { steps: 600, gradientDraws: 8 },
  score: { steps: 1000, gradientDraws: 64 },
};
export const MOST_GVI_PARAMETERS = 1000;

const MODELS = ['normal-location', 'linear-regression', 'gaussian-mixture'] as const;
const ORDERED: Divergence[] = ['renyi', 'alpha', 'beta', 'gamma'];

export type GviDivergence = Divergence | 'reverse-kl' | 'fisher';

export const BbgviOptions = named('BbgviOptions', {
  model: Type.Optional(
    choice(MODELS, {
      description:
        'When absent, `linear-regression` if the job has a `target`, `gaussian-mixture` if `components` is given, and otherwise `normal-location`.',
    }),
  ),
  components: count(2, 50, `Of a \`gaussian-mixture\`. When absent, ${BBGVI_DEFAULTS.components}.`),
  proportions: Type.Optional(
    choice(['fitted', 'equal'], { description: "The components' shares of the rows. When absent, they are fitted." }),
  ),
  noiseStd: between(
    ...SCALES,
    "Fixes the standard deviation of a row about its mean, in the columns' own units. When absent, it is learnt for each column.",
  ),
  ...parametricOptions,
  loss: Type.Optional(
    choice<Loss>(['nll', 'beta', 'gamma'], {
      description:
        'Under `beta` and `gamma` an improbable row counts for less. No loss helps against a wrong prior. When absent, `gamma`, or `nll` for a program that cannot simulate a row.',
    }),
  ),
  lossPower: lossPowerOption(BBGVI_DEFAULTS.lossPower),
  divergence: Type.Optional(
    choice<GviDivergence>(['kl', ...ORDERED, 'reverse-kl', 'fisher'], {
      default: 'kl',
      description:
        'How the distance from the prior is measured. `renyi` lets the rows overrule a wrong prior. No divergence helps against outliers.',
    }),
  ),
  divergenceOrder: between(
    0.1,
    5,
    `For \`renyi\`, \`alpha\`, \`beta\` and \`gamma\`, which all are \`kl\` at 1. A lower \`renyi\` gives a wider posterior. When absent, ${BBGVI_DEFAULTS.divergenceOrder}.`,
  ),
  klWeight,
  covariance: Type.Optional(
    choice(['dense', 'diagonal'], {
      default: 'dense',
      description:
        'Whether the posterior has correlations. Without them, the intervals of correlated parameters are too narrow.',
    }),
  ),
  estimator: Type.Optional(
    choice(['reparam', 'score'], {
      default: 'reparam',
      description: "`score` needs only the loss's values, so it suits a loss with jumps. It is slower and noisier.",
    }),
  ),
  controlVariate: Type.Optional(
    Type.Boolean({ description: 'For `score`: whether a baseline removes most of the noise. When absent, it does.' }),
  ),
  gradientDraws: count(
    2,
    4096,
    `Draws in each update. When absent, ${BBGVI_DEFAULTS.reparam.gradientDraws}, or ${BBGVI_DEFAULTS.score.gradientDraws} for \`score\`.`,
  ),
  steps: count(
    10,
    1_000_000,
    `Updates. When absent, ${BBGVI_DEFAULTS.reparam.steps}, or ${BBGVI_DEFAULTS.score.steps} for \`score\`.`,
  ),
  batchSize: count(1, 1_000_000, 'Rows in each update. When absent, 500, or a twentieth of the rows if that is more.'),
  learningRate: between(1e-6, 1, 'The peak of the learning rate, which warms up and then decays.', 0.05),
});
export type BbgviOptions = Filled<
  Static<typeof BbgviOptions>,
  'draws' | 'divergence' | 'klWeight' | 'covariance' | 'estimator' | 'learningRate'
>;

export function gviModelOf(options: Partial<BbgviOptions>, request: FitRequest): (typeof MODELS)[number] | 'program' {
  if (request.program !== undefined) return 'program';
  if (options.model) return options.model;
  if (request.target !== undefined) return 'linear-regression';
  return options.components === undefined ? 'normal-location' : 'gaussian-mixture';
}

function optionsRefusal(options: BbgviOptions): string | undefined {
  const { divergence, divergenceOrder, estimator, controlVariate } = options;
  if (divergenceOrder !== undefined && !ORDERED.includes(divergence as Divergence))
    return `The divergence "${divergence}" has no order. Leave out "options.divergenceOrder", or set "options.divergence" to "renyi".`;
  if (controlVariate !== undefined && estimator !== 'score')
    return '"options.controlVariate" is for the estimator "score". Leave it out, or set "options.estimator".';
  return lossRefusal({ options });
}

function targetRefusal(model: string, columns: Column[], { target }: FitRequest): string | undefined {
  if (model !== 'linear-regression')
    return target === undefined ? undefined : '"target" is for the model "linear-regression". Leave it out.';
  if (target === undefined)
    return 'The model "linear-regression" needs a "target": the column that the others explain.';
  const column = columns.find(({ name }) => name === target);
  const names = columns.map(({ name }) => name);
  if (!column) return `The target ${quote(target)} is not among the job's columns. ${suggest(target, names)}`;
  if (column.type === 'number' && column.distinct > 1) return undefined;
  return `The target ${quote(target)} must hold numbers that vary. Choose another, or post a "train" job.`;
}

function dimensionRefusal(model: string, options: BbgviOptions, columns: number, rows: number): string | undefined {
  const components = model === 'gaussian-mixture' ? (options.components ?? BBGVI_DEFAULTS.components) : 1;
  if (model === 'linear-regression' && columns < 2)
    return 'The regression has no other column of numbers to explain its target. Name some in "columns", or leave "target" out.';
  if (2 * components > rows)
    return `${rows} rows are too few for ${components} components. Lower "options.components".`;
  const parameters = model === 'linear-regression' ? columns + 1 : (components + 1) * columns + components - 1;
  if (parameters <= MOST_GVI_PARAMETERS) return undefined;
  return `The model has ${parameters} parameters, over the limit of ${MOST_GVI_PARAMETERS}. Name fewer in "columns".`;
}

export const BBGVI: FitEntry = {
  name: 'bbgvi',
  jobTypes: ['fit'],
  summary:
    'Black-box generalised variational inference: the posterior of a mean, a regression, a mixture or your own model, despite outliers or a wrong prior.',
  options: BbgviOptions,
  computesOn: 'processor',
  takes: ['program', 'data', 'target'],
  refusal(given, { columns, rows }, request): string | undefined {
    const options = given as BbgviOptions;
    const model = gviModelOf(options, request);
    const [builtIn, mixture] = [[...MODELS], ['gaussian-mixture']];
    const takers = {
      components: mixture,
      proportions: mixture,
      noiseStd: builtIn,
      priorMean: builtIn,
      priorStd: builtIn,
    };
    const refusal =
      programRefusal(options, request) ??
      strayOptionRefusal(options, model, takers) ??
      optionsRefusal(options) ??
      targetRefusal(model, columns, request);
    if (refusal || model === 'program') return refusal;
    const { used } = sortColumns(columns, rows, request);
    return columnsRefusal(columns, rows, request) ?? dimensionRefusal(model, options, used.length, rows);
  },
};
