import { named } from '../schema.ts';
import type { Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { count } from './options.ts';

const folds = count(2, 20, 'Folds of the cross-validation behind the report.', 8);
const SAMPLED = 'A table with more rows is sampled, with a warning.';

export const BayesianLinearOptions = named('BayesianLinearOptions', {
  folds,
  maxInputs: count(1, 1000, 'When there are more inputs, those most correlated with the target are used.', 500),
  maxRows: count(10, 1_000_000, SAMPLED, 200_000),
});
export type BayesianLinearOptions = Required<Static<typeof BayesianLinearOptions>>;

export const GaussianProcessOptions = named('GaussianProcessOptions', {
  folds,
  blockRows: count(
    50,
    3000,
    'The process is exact up to this many rows. More are cut into blocks of neighbours.',
    2000,
  ),
  searchRows: count(50, 1000, 'Rows in each of the blocks, at most four, whose likelihood chooses the kernel.', 500),
  evaluations: count(1, 500, 'The most evaluations of that likelihood.', 50),
  maxRows: count(10, 200_000, SAMPLED, 50_000),
});
export type GaussianProcessOptions = Required<Static<typeof GaussianProcessOptions>>;

const NO_NETWORK = {
  jobTypes: ['train'],
  tasks: ['regression', 'classification'],
  networks: [],
  likelihoods: ['gaussian', 'lognormal'],
  computesOn: 'processor',
  crossValidates: true,
} as const;

export const CLOSED_FORM_METHODS: MethodEntry[] = [
  {
    ...NO_NETWORK,
    name: 'bayesian-linear',
    summary:
      'Linear or logistic regression, with a prior tuned by the evidence. Quick, and hard to beat on few noisy rows.',
    options: BayesianLinearOptions,
  },
  {
    ...NO_NETWORK,
    name: 'gaussian-process',
    summary: 'A Gaussian process that learns its smoothness and the relevance of each input. Best on smooth functions.',
    options: GaussianProcessOptions,
  },
];
