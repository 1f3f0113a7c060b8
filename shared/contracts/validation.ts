import Type, { type Static } from 'typebox';
import { named } from './schema.ts';

/** The scores of a model on labelled rows: the result of an `evaluate` job. */
export const Evaluation = named('Evaluation', {
  rows: Type.Integer({ description: 'How many rows were scored.' }),
  logLikelihood: Type.Number({ description: 'The log score: mean log predictive density, in nats.' }),
  rmse: Type.Optional(Type.Number()),
  accuracy: Type.Optional(Type.Number()),
});
export type Evaluation = Static<typeof Evaluation>;

/** The report that a model carries, from rows that it did not train on. */
export const Validation = named('Validation', { ...Evaluation.properties });
export type Validation = Static<typeof Validation>;
