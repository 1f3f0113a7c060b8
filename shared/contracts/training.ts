import type { Field } from './columns.ts';
import type { Insights } from './insights.ts';
import type { Network } from './networks.ts';
import { choice, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';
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
