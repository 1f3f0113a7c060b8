/** What the `fit` job takes and reports. */

import { autoencoderReport } from './autoencoding.ts';
import type { Field } from './columns.ts';
import { ratioReport } from './methods/density-ratio.ts';
import { parametricReport } from './parametric-report.ts';
import { rotationReport } from './rotations.ts';
import { QuantitySummary } from './sampling.ts';
import { dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const FittedParameters = dictionary(QuantitySummary, {
  description: 'The parameters that have a meaning of their own. The weights of a network are not among them.',
});
export type FittedParameters = Static<typeof FittedParameters>;

export const FitReport = named(
  'FitReport',
  {
    rows: Type.Integer({ description: 'How many were fitted.' }),
    ...autoencoderReport,
    ...ratioReport,
    ...parametricReport,
    ...rotationReport,
  },
  { description: 'Beside `rows`, each method gives the fields that apply to it.' },
);
export type FitReport = Static<typeof FitReport>;

/** A `fit` request after its checks at submission, with every default filled in. */
export interface FitPlan {
  method: string;
  options: Record<string, unknown>;
  columns: Field[];
  /** Whether the job listed its columns, so that none may be left out as useless. */
  columnsAreNamed: boolean;
  seed: number;
}
