import type { FitPlan, FitReport, FittedParameters } from '../../../shared/contracts/fitting.ts';
import type { FitRequest } from '../../../shared/contracts/job-requests.ts';
import type { Table } from '../../../shared/tables/table.ts';
import type { MethodContext } from '../../methods/contract.ts';
import type { Learnt } from '../contract.ts';

/** What a `fit` job is to describe. */
export interface Sample extends Pick<FitPlan, 'columns' | 'columnsAreNamed'> {
  /** With all the dataset's columns. */
  table: Table;
  /** The one that the request's `reference` names. */
  reference?: Table;
  /** For the fields that only some methods take. */
  request: FitRequest;
}

export interface Fitted extends Learnt {
  parameters?: FittedParameters;
  report: FitReport;
}

/** `options` has passed the method's schema, with its defaults filled in. */
export type Fitter<Options> = (sample: Sample, options: Options, context: MethodContext) => Promise<Fitted>;
