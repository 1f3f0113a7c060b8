import { quote } from '../../errors.ts';
import { sizeOfShape } from '../../tables/spellings/arrays.ts';
import type { Column } from '../columns.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static, type TObject } from '../typebox.ts';
import type { FitEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';

export const FEWEST_ROWS = 20;
/** The values of a category that get a level of their own. */
export const MOST_LEVELS = 100;
/** Numbers and levels in a row. */
const MOST_VALUES = 4096;
/** Values that one update decodes, over all its rows and draws. */
const MOST_DECODED = 2 ** 22;
const WIDEST_DEFAULT_LAYER = 128;

/** What every autoencoder takes. */
export const autoencoderOptions = {
  codeSize: count(1, 64, "The numbers in a row's code. When absent, it follows from the number of columns."),
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 512 }), {
      minItems: 1,
      maxItems: 4,
      description:
        "The widths of the encoder's hidden layers, which the decoder mirrors. " +
        `When absent, two of 64, or of ${WIDEST_DEFAULT_LAYER} for more than 16 columns.`,
    }),
  ),
  steps: count(1, 1e6, 'The most updates. Training ends sooner once the held-out rows stop gaining.', 20_000),
  batchSize: count(8, 1024, 'Rows in each update.', 64),
  learningRate: between(
    1e-6,
    0.1,
    "Adam's first learning rate, which is cut when the held-out rows stop gaining.",
    0.003,
  ),
  importanceDraws: count(16, 2048, "Draws of a row's code behind its log density and its reconstruction.", 256),
};
export type AutoencoderDefaulted = 'steps' | 'batchSize' | 'learningRate' | 'importanceDraws';
export type AutoencoderOptions = Filled<Static<TObject<typeof autoencoderOptions>>, AutoencoderDefaulted>;

/** @param drawsOf how many codes an update decodes for each row */
export function autoencoderRefusal(drawsOf: (options: never) => number = () => 1): NonNullable<FitEntry['refusal']> {
  return (options, { columns, rows }, request) => {
    if (rows < FEWEST_ROWS)
      return `An autoencoder needs ${FEWEST_ROWS} rows, and the dataset has ${rows}. Add more rows.`;
    const usable = columns.filter(({ type, missing }) => type !== 'text' && missing < rows);
    const unusable = columns.find((column) => !usable.includes(column));
    if (unusable && request.columns) {
      const reason = unusable.missing < rows ? 'is free text' : 'has no values';
      return `Column ${quote(unusable.name)} ${reason}, so it cannot be described. Leave it out of "columns".`;
    }
    if (!usable.some(({ distinct }) => distinct > 1))
      return 'No column varies but free text. Add a column of numbers, categories or dates.';
    const values = usable.reduce((total, column) => total + valuesIn(column), 0);
    if (values > MOST_VALUES)
      return `A row has ${values} numbers and levels, over the limit of ${MOST_VALUES}. List fewer "columns".`;
    const { batchSize, hidden = [WIDEST_DEFAULT_LAYER] } = options as AutoencoderOptions;
    const draws = drawsOf(options as never);
    if (batchSize * draws * Math.max(values, ...hidden) <= MOST_DECODED) return undefined;
    return `An update of ${batchSize} rows with ${draws} codes each is too large for this table. Lower options.batchSize.`;
  };
}

function valuesIn({ type, distinct, shape = [] }: Column): number {
  return type === 'category' || type === 'boolean' ? Math.min(distinct, MOST_LEVELS) : sizeOfShape(shape);
}

const VaeOptions = named('VaeOptions', {
  ...autoencoderOptions,
  boundDraws: count(
    1,
    64,
    "Draws of a row's code in the bound that training climbs. 1 gives the plain evidence lower bound.",
    4,
  ),
});
export type VaeOptions = Filled<Static<typeof VaeOptions>, AutoencoderDefaulted | 'boundDraws'>;

export const VAE: FitEntry = {
  name: 'vae',
  jobTypes: ['fit'],
  summary:
    'A variational autoencoder for any table. It scores anomalies, fills missing cells, and gives codes and new rows.',
  options: VaeOptions,
  computesOn: 'device',
  refusal: autoencoderRefusal(({ boundDraws }: VaeOptions) => boundDraws),
};

const StickBreakingOptions = named('StickBreakingVaeOptions', {
  ...autoencoderOptions,
  codeSize: count(
    2,
    64,
    'The most pieces of the stick. When absent, enough to leave 2.5% of it for the last, under the prior.',
  ),
  concentration: between(0.1, 100, 'The larger, the more pieces a row is expected to use.', 5),
  fractions: Type.Optional(
    choice(['kumaraswamy', 'gauss-logit', 'gamma'], {
      default: 'kumaraswamy',
      description: 'The posterior of each fraction that is broken off. `gamma` is an approximation, and fits worst.',
    }),
  ),
});
export type StickBreakingOptions = Filled<
  Static<typeof StickBreakingOptions>,
  AutoencoderDefaulted | 'concentration' | 'fractions'
>;

export const STICK_BREAKING_VAE: FitEntry = {
  name: 'stick-breaking-vae',
  jobTypes: ['fit'],
  summary: 'An autoencoder whose codes are shares of a whole, of which each row uses as many as it needs.',
  options: StickBreakingOptions,
  computesOn: 'device',
  refusal: autoencoderRefusal(),
};

const LatentMixtureOptions = named('LatentMixtureVaeOptions', {
  ...autoencoderOptions,
  weights: Type.Optional(
    choice(['dirichlet', 'dirichlet-process'], {
      default: 'dirichlet',
      description: "The prior of the components' weights: all alike, or each smaller than the one before.",
    }),
  ),
  components: count(1, 16, 'Gaussians in the mixture. When absent, 5, or 8 for a `dirichlet-process`.'),
  concentration: between(0.1, 100, 'For a `dirichlet-process`: the larger, the more even its weights. When absent, 1.'),
  spread: between(
    0,
    10,
    "The components' means run evenly from minus this to this, along every axis. At 0, `memberships` mean nothing.",
    1.5,
  ),
});
export type LatentMixtureOptions = Filled<
  Static<typeof LatentMixtureOptions>,
  AutoencoderDefaulted | 'weights' | 'spread'
>;

export function componentsOf({ components, weights }: LatentMixtureOptions): number {
  return components ?? (weights === 'dirichlet' ? 5 : 8);
}

export const LATENT_MIXTURE_VAE: FitEntry = {
  name: 'latent-mixture-vae',
  jobTypes: ['fit'],
  summary:
    "An autoencoder whose codes are a mixture of Gaussians, for rows that fall into groups. It gives each row's memberships.",
  options: LatentMixtureOptions,
  computesOn: 'device',
  refusal(options, table, request): string | undefined {
    if (options.weights === 'dirichlet' && options.concentration !== undefined)
      return 'options.concentration is for a Dirichlet process. Leave it out, or set options.weights to "dirichlet-process".';
    return autoencoderRefusal(componentsOf)(options, table, request);
  },
};
