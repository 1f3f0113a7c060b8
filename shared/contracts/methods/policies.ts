/** The methods and the environments of the `policy` job. */

import type { Transitions } from '../../policies/transitions.ts';
import type { EnvironmentEntry } from '../environments.ts';
import type { PolicyProblem } from '../policy-problem.ts';
import { AR_DAE_SAC } from './actor-critic.ts';
import { CONTROL_ENVIRONMENTS } from './control-environments.ts';
import { DEMONSTRATED_ENVIRONMENTS } from './demonstrated-environments.ts';
import type { MethodListing } from './entry.ts';
import { IMITATION_METHODS } from './imitation.ts';
import { PLANNING_METHODS } from './planning.ts';
import { TABULAR_POLICIES } from './tabular.ts';
import { TABULAR_ENVIRONMENTS } from './tabular-environments.ts';

type Options = Record<string, unknown>;

/** A job as the API sees it. */
export interface PolicyCase {
  problem: PolicyProblem;
  /** How many transitions the new version will have seen, with its ancestors. For an environment, at most. */
  transitions: number;
  /** The job's own log, if it has one. */
  batch?: Transitions;
  /** Such as `Row 12` or `transitions[11]`, for a row of `batch`. */
  rowName(row: number): string;
}

/** What the API knows of a method of the `policy` job. Its functions get options with the defaults filled in. */
export interface PolicyEntry extends MethodListing {
  /** That of its stored posterior, and the key of its code in `AGENTS`. */
  kind: string;
  computesOn: 'processor' | 'device';
  /** What its state columns must hold. Bins count as labels. */
  states: 'labels' | 'numbers' | 'any';
  actions: 'labels' | 'numbers';
  /** Whether it copies the logged actions. It then reads no rewards, and an environment's demonstrator acts for it. */
  imitates?: boolean;
  /** Whether these options give the reward, so that a log needs none. */
  knowsReward?(options: Options): boolean;
  /** Whether `/predict` takes a `plan`. */
  plans?: boolean;
  /** The options that a child may change. The stored state depends on the others. */
  adjustable: readonly string[];
  /** Why it cannot take the job. It ends with the remedy. */
  refusal?(options: Options, job: PolicyCase): string | undefined;
}

export const POLICY_METHODS: readonly PolicyEntry[] = [
  ...TABULAR_POLICIES,
  ...PLANNING_METHODS,
  ...IMITATION_METHODS,
  AR_DAE_SAC,
];

export const ENVIRONMENTS: readonly EnvironmentEntry[] = [
  ...TABULAR_ENVIRONMENTS,
  ...CONTROL_ENVIRONMENTS,
  ...DEMONSTRATED_ENVIRONMENTS,
];

/** For a job that names no method. */
export const DEFAULT_POLICIES = { numericActions: 'ksrl', rewards: 'steering', noRewards: 'ckil' };

/** @param name one that has been checked */
export function policyMethod(name: string): PolicyEntry {
  return POLICY_METHODS.find((entry) => entry.name === name) as PolicyEntry;
}

export function needsReward(method: PolicyEntry, options: Options): boolean {
  return !method.imitates && !method.knowsReward?.(options);
}
