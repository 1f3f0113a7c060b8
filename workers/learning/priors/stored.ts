/** The two forms in which a prior is stored. */
import { unnest } from '../../../shared/arrays.ts';
import type { Field } from '../../../shared/contracts/columns.ts';
import type { SingleParameter } from '../../../shared/contracts/methods/learnt-priors.ts';
import type { Encoding } from '../../features/encoder.ts';
import type { Posterior } from '../../methods/contract.ts';
import type { Blueprint } from '../../networks/architecture.ts';
import type { GaussianMixture } from '../../networks/gaussian-mixture.ts';

/** Its arrays are under `mixture/` and `support/`. */
export const WEIGHT_PRIOR = 'weight-prior';
/** Its one array, `values`, is equally likely values of the parameter in rising order. */
export const PARAMETER_PRIOR = 'parameter-prior';

export interface WeightPriorSettings {
  encodings: Encoding[];
  network: Blueprint;
  /** Of a regression. */
  targets?: string[];
  noiseStd: number;
}

export interface ParameterPriorSettings {
  parameter: SingleParameter;
  noiseStd: number;
}

/** What a training job takes from a prior. Weights mean nothing apart from the inputs that they were learnt on. */
export interface Inheritance {
  features: Field[];
  encodings: Encoding[];
  mixture: GaussianMixture;
}

export function inheritanceOf({ settings, arrays }: Posterior, features: Field[]): Inheritance {
  const { encodings } = settings as WeightPriorSettings;
  return { features, encodings, mixture: unnest('mixture', arrays) as GaussianMixture };
}
