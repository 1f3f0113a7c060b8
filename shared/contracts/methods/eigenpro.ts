import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';

/** The time of its eigendecomposition grows with the cube, and is a few seconds here. */
export const MOST_SUBSET_ROWS = 1000;

const Mode = choice(['private', 'sharded', 'sync'], {
  default: 'private',
  description:
    'How threads share the weights. Under `private` each writes a term of its own, and under `sharded` its own rows, and none waits. Under `sync` they wait for each other after every batch, and the result repeats to the bit.',
});
export type EigenProMode = Static<typeof Mode>;

export const AsyncEigenProOptions = named('AsyncEigenProOptions', {
  mode: Type.Optional(Mode),
  threads: count(
    1,
    64,
    'Batches under way at once. They share the cores that `placement.devices` is granted. When absent, one for each core.',
  ),
  draws: count(8, 256, 'Posterior paths behind the intervals. When absent, 63, or 31 from 20,000 rows.'),
  epochs: count(1, 10_000, 'The most passes over the rows. When absent, 100, falling to 5 on the largest tables.'),
  tolerance: between(0, 10, "It stops at a residual of this share of the noise's standard deviation.", 0.1),
  batchSize: count(1, 1024, "Rows in each of a thread's updates. When absent, from 64 to 256 as the rows grow."),
  learningRate: between(0.001, 4, 'A factor on the step sizes, which follow from the spectrum.', 1),
  subsetRows: count(
    2,
    MOST_SUBSET_ROWS,
    'Rows that the preconditioner is made from. When absent, from 320 to 1,000 as the rows grow, and more for a high `rank`.',
  ),
  rank: count(
    0,
    MOST_SUBSET_ROWS - 1,
    'Eigenvectors that the preconditioner damps. At 0 it is plain stochastic descent. When absent, half of `subsetRows`, and at most 300.',
  ),
  searchRows: count(
    50,
    1000,
    'Rows in each of the blocks, at most eight, whose likelihood chooses the kernel. When absent, 300, or 500 from 2,500 rows.',
  ),
});
export type AsyncEigenProOptions = Filled<Static<typeof AsyncEigenProOptions>, 'mode' | 'tolerance' | 'learningRate'>;

export const EIGENPRO_METHODS: MethodEntry[] = [
  {
    name: 'async-eigenpro',
    jobTypes: ['train'],
    summary:
      'A Gaussian process on all rows at once, solved by preconditioned descent on lock-free threads. For tables too large for an exact one.',
    options: AsyncEigenProOptions,
    tasks: ['regression', 'classification'],
    networks: [],
    likelihoods: ['gaussian', 'lognormal'],
    computesOn: 'devices',
    maxRows: 200_000,
    maxClasses: 100,
    maxTargets: 16,
    refusal({ options: { rank, subsetRows } }): string | undefined {
      const isTooHigh = Number(rank) >= Number(subsetRows);
      return isTooHigh ? '"options.rank" must be below "options.subsetRows". Lower the first.' : undefined;
    },
  },
];

const SolverReport = named(
  'SolverReport',
  {
    threads: Type.Integer({ description: 'How many batches were under way at once.' }),
    converged: Type.Boolean({ description: 'Whether the residual fell below `tolerance`.' }),
    residuals: Type.Array(Type.Number(), {
      description: "For each epoch that was kept, in units of the noise's standard deviation.",
    }),
  },
  { description: 'How the linear system of one target was solved.' },
);
export type SolverReport = Static<typeof SolverReport>;

export const eigenproInsights = {
  solves: Type.Optional(Type.Array(SolverReport, { description: 'From `async-eigenpro`: one for each target.' })),
};
