import type { Driver } from '../contract.ts';
import type { Demonstrations } from './demonstrations.ts';

/** The settings of CKIL's loss. */
export interface Balance {
  /** h₁ and h₂, which are variances. */
  bandwidth: number;
  entropyWeight: number;
}

export interface Training {
  steps: number;
  learningRate?: number;
  /** Without it, the actions are cloned. */
  balance?: Balance;
}

/** The form of a policy: a table or a network. */
export interface Imitator {
  /** How many parameters a policy has. */
  size: number;
  fit(demonstrations: Demonstrations, training: Training, driver: Driver): Promise<Float32Array>;
  /** [actions], for one row of inputs. */
  probabilities(parameters: Float32Array, input: Float32Array): Float64Array;
}
