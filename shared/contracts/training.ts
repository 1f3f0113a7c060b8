import Type, { type Static } from 'typebox';
import type { Field } from './columns.ts';
import type { Network } from './networks.ts';
import { choice, named } from './schema.ts';
import type { Validation } from './validation.ts';

export const Task = choice(['regression', 'classification'], { title: 'Task' });
export type Task = Static<typeof Task>;

export const Likelihood = choice(['gaussian', 'student-t', 'mixture', 'lognormal', 'poisson', 'negative-binomial'], {
  title: 'Likelihood',
  description: 'The distribution of a regression target around its prediction. Chosen from the data when absent.',
});
export type Likelihood = Static<typeof Likelihood>;

export const Split = named(
  'Split',
  {
    time: Type.Optional(Type.String({ description: 'Validate on the rows that are latest in this column.' })),
    group: Type.Optional(Type.String({ description: 'Keep rows with the same value in this column together.' })),
  },
  { description: 'How rows are held out for validation; at random when absent.', maxProperties: 1 },
);
export type Split = Static<typeof Split>;

/** A `train` request after its checks at submission, with every default filled in. */
export interface TrainingPlan {
  task: Task;
  /** Several only for regression. */
  targets: Field[];
  features: Field[];
  /** Whether the job listed its features, so that none is taken for a row id. */
  featuresAreNamed?: boolean;
  method: string;
  /** Valid under the method's schema. */
  options: Record<string, unknown>;
  /** Absent when the method should choose. */
  network?: Network;
  likelihood?: Likelihood;
  split?: Split;
  calibrate: boolean;
  seed: number;
}

/** What a trained model says about itself. */
export interface ModelSummary {
  task: Task;
  method: string;
  targets: Field[];
  /** The columns that a row must have: those of the plan that training found a use for. */
  features: Field[];
  classes?: string[];
  validation: Validation;
  /** What the method learnt beyond predictions. */
  insights: Insights;
  warnings: string[];
}

const logLikelihood = Type.Number({ description: 'The mean log score on held-out rows, before calibration.' });
const share = Type.Number({ description: 'Its part in the predictive mixture.' });

const CandidateReport = named('CandidateReport', {
  name: Type.String(),
  logLikelihood,
  blendWeight: Type.Number({ description: 'Its mean weight in the blend.' }),
  share,
  kept: Type.Boolean({ description: 'Whether it is part of the model.' }),
});

export const Selection = named(
  'Selection',
  {
    explanation: Type.String(),
    scale: choice(['original', 'logarithm'], { description: 'The scale on which the target is modelled.' }),
    folds: Type.Integer(),
    logLikelihood,
    blend: Type.Optional(
      named('BlendReport', { logLikelihood, share }, { description: 'A weighted average of the candidates.' }),
    ),
    candidates: Type.Array(CandidateReport),
  },
  { description: 'What `auto` tried for one target, what it chose and why.' },
);
export type Selection = Static<typeof Selection>;

export const ParticleReport = named(
  'ParticleReport',
  {
    variance: Type.Number({ description: 'The variance of a weight across the particles, averaged over the weights.' }),
    meanKernel: Type.Number({ description: 'The mean kernel between two particles. Near 0, they do not interact.' }),
    sharpness: Type.Number({ description: "The rise in a row's training loss over a step of 0.03 up its gradient." }),
  },
  { description: 'Where the particles of `svgd`, `hybrid-svgd` or `fhbi` ended.' },
);
export type ParticleReport = Static<typeof ParticleReport>;

export const Insights = named(
  'Insights',
  {
    selections: Type.Optional(Type.Array(Selection, { description: 'From `auto`: one for each target, in order.' })),
    particles: Type.Optional(ParticleReport),
  },
  { description: 'What the method learnt beyond predictions.' },
);
export type Insights = Static<typeof Insights>;
