import type { TObject } from 'typebox';
import type { Network } from '../networks.ts';
import type { Likelihood, Task } from '../training.ts';

/** What the API knows of a method: enough to describe it and to refuse a job that it cannot run. */
export interface MethodEntry {
  name: string;
  jobTypes: readonly 'train'[];
  summary: string;
  /** Every option is optional and described. One with no `default` says how it is chosen. */
  options: TObject;
  tasks: readonly Task[];
  /** Empty for a method that takes no `network`. */
  networks: readonly Network['type'][];
  likelihoods: readonly Likelihood[];
  /** Whether its fit usually comes with out-of-fold answers, so that no rows need be set aside for validation. */
  crossValidates?: boolean;
  /** Whether its particles train without messages, so that several workers can share them. */
  hasIndependentParticles?: boolean;
  /** The most training rows that the method can take. */
  maxRows?: number;
  /** How many copies of the network's weights a job with these options holds, for the limit on its size. */
  weightCopies?(options: Record<string, unknown>): number;
}
