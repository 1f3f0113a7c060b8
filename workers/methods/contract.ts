import type { Arrays } from '../../shared/arrays.ts';
import type { Insights } from '../../shared/contracts/insights.ts';
import type { Network } from '../../shared/contracts/networks.ts';
import type { Likelihood } from '../../shared/contracts/training.ts';
import type { Grid } from '../../shared/networks/grid.ts';
import type { Device } from '../engine/device.ts';
import type { GaussianMixture } from '../networks/gaussian-mixture.ts';
import type { Random } from '../numeric/random.ts';
import type { Mixture } from '../predictive/mixture.ts';

/** Encoded rows: finite, and scaled to about unit spread. */
export interface Inputs {
  rows: number;
  width: number;
  /** [rows, width] */
  values: Float32Array;
}

/** What a method learns from. */
export interface Problem {
  inputs: Inputs;
  /** [width]: 1 for an input that is a measurement, 0 for an indicator. */
  continuous: Uint8Array;
  outcome: RegressionOutcome | ClassOutcome;
  /** [rows]: rows with the same number go to the same side of any split that a method makes. */
  groups?: Int32Array;
  /** Absent when the method should choose. */
  network?: Network;
  /** For a network that reads one. When absent, the first inputs are one array of the network's `inputShape`. */
  grid?: Grid;
  likelihood?: Likelihood;
  /** Over the weights of `network`, without gates or noise, if the `prior` option names a learnt one. */
  learntPrior?: GaussianMixture;
  /** The rows that have no outcome, for a method whose entry has `usesUnlabelledRows`. */
  unlabelled?: Inputs;
}

export interface RegressionOutcome {
  task: 'regression';
  targets: number;
  /** [rows, targets], in the targets' own units: a method centres them in float64 before they become float32. */
  values: Float64Array;
}

export interface ClassOutcome {
  task: 'classification';
  /** A class may have no row. */
  classes: number;
  /** [rows] */
  labels: Int32Array;
}

/** Figures that show how an iteration is going. One that is not finite fails the job as diverged. */
export type Metrics = Record<string, number>;

/** A computation that can stop after any step and go on from its state alone. */
export interface Iteration<State extends Arrays> {
  /** A step should take between a few milliseconds and a second, so it may hold many updates. */
  steps: number;
  /** How many updates a step holds, so that progress and errors count as the user does. Default 1. */
  updatesPerStep?: number;
  init(random: Random): State | Promise<State>;
  /** `random` depends on the seed, the stage and `index` alone. The step may change `state` in place. */
  step(state: State, index: number, random: Random): Stepped<State> | Promise<Stepped<State>>;
  /**
   * How up to `workers` workers can share the steps from `index` on, in a job that asks for several. It must change
   * nothing, and give the same division on each of them.
   * @internal
   */
  divide?(state: State, index: number, workers: number): Division<State> | undefined;
}

/** Some steps of an iteration, cut into parts that need nothing of each other. */
export interface Division<State extends Arrays> {
  steps: number;
  parts: Part[];
  /** Makes the state after those steps from the final state of each part. */
  join(results: Arrays[]): Promise<Stepped<State>>;
}

/** One worker's share of a division. Its steps have the indices that they have in the whole iteration. */
export type Part = Pick<Iteration<Arrays>, 'init' | 'step'>;

export interface Stepped<State extends Arrays> {
  state: State;
  metrics: Metrics;
  /** Ends the iteration before its last step. */
  converged?: boolean;
}

/**
 * Runs iterations, and looks after progress, cancelling, checkpoints and divergence. A resumed job runs its code
 * again from the top: finished iterations return their saved state at once, and the unfinished one goes on.
 * So the code between iterations must be quick and repeatable, and must not change a returned state.
 */
export interface Driver {
  /** At most once for each driver; use `stage` for more. */
  run<State extends Arrays>(iteration: Iteration<State>): Promise<State>;
  /** A driver for a named part of the work, which takes `share` (0 to 1) of this driver's progress. */
  stage(name: string, share: number): Driver;
  /** A generator that depends on the job's seed, this stage and `purpose` alone. */
  random(purpose: string): Random;
}

/** A posterior as it is stored: `settings` is JSON, and `kind` names the code that loads it. */
export interface Posterior<Settings = unknown> {
  kind: string;
  settings: Settings;
  arrays: Arrays;
}

export interface LoadedPosterior {
  /** A row's answer does not depend on the other rows. */
  predict(inputs: Inputs): Promise<Mixture>;
  dispose(): Promise<void>;
}

export type Loader = (posterior: Posterior<never>, device: Device) => LoadedPosterior | Promise<LoadedPosterior>;

export interface Fit {
  posterior: Posterior;
  /** For a method that cross-validates as it trains: answers for `rows` from parts that never saw them. */
  outOfFold?: { rows: Int32Array; mixture: Mixture };
  /** For the same methods: parts that can answer altered copies of rows they never saw, for permutation importance. */
  folds?: HeldOutFold[];
  insights?: Insights;
  findings?: Findings;
  warnings?: string[];
}

/** Insights about inputs and rows, which training turns into insights about the user's features and rows. */
export interface Findings {
  /** [width], from 0, for a step of 1 in each input. A feature gets their length, each times its input's spread. */
  relevance?: ArrayLike<number>;
  /** [draws, targets or classes, width]: a linear model's slopes, in the targets' own units or in logits. */
  slopes?: Float64Array;
  /** [rows], from 0 and in any unit: how hard each row pulls on the fit. */
  rowWeights?: ArrayLike<number>;
}

export interface HeldOutFold {
  rows: Int32Array;
  /** A posterior that did not train on `rows`. It is asked for only if it will be used. */
  posterior(): Posterior | Promise<Posterior>;
}

export interface MethodContext {
  driver: Driver;
  device: Device;
  /** What the job has for its particles, all of the kind of `device`. That one alone when absent. */
  devices?: readonly Device[];
}

/** `options` has passed the method's schema in the catalogue, with its defaults filled in. */
export type Method<Options> = (problem: Problem, options: Options, context: MethodContext) => Promise<Fit>;
