import type { Arrays } from '../../../shared/arrays.ts';
import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import type { Target } from '../sampling/contract.ts';

/** A density that may answer later, as a program on a device does. Each chain then has one call open at a time. */
export interface ChainDensity extends Omit<Density, 'logDensity'> {
  logDensity(position: Float64Array, gradient: Float64Array): number | Promise<number>;
}

/** Only a target with a Stan program can be opened again on a thread. */
export interface ChainTarget extends ChainDensity, Pick<Target, 'stan'> {
  start(random: Random): Float64Array | Promise<Float64Array>;
}

export interface Evaluation {
  position: Float64Array;
  gradient: Float64Array;
  logDensity: number;
}

/** Work that yields wherever it needs the density, and finds `gradient` and `logDensity` filled in when it goes on. */
export type Evaluating<Result = void> = Generator<Evaluation, Result, void>;

/** All that a chain remembers. It is copied between threads and into checkpoints. */
export type ChainState = Arrays & { position: Float64Array };

/** The moves of a Markov chain. A kernel may keep scratch space, but nothing that outlasts a transition. */
export interface Kernel<State extends ChainState = ChainState> {
  /** The figures that a transition reports, such as `accept_stat__`. */
  columns: readonly string[];
  init(position: Float64Array, random: Random): Evaluating<State>;
  /**
   * Moves the chain, and changes `state` in place.
   * @param iteration counts from 0, through the warm-up and on
   * @param figures [columns], to be written. It is all zeros after a kept draw, so a flag can gather over dropped ones.
   */
  transition(state: State, iteration: number, random: Random, figures: Float64Array): Evaluating;
}

/** How to make a kernel, on any thread. */
export interface KernelRecipe<Settings, State extends ChainState> {
  /** The URL of a module that exports `createKernel`. Every thread loads it, so its imports should be light. */
  module: string;
  createKernel(density: ChainDensity, settings: Settings): Kernel<State>;
  /** Plain data. */
  settings: Settings;
}

export interface ChainPlan {
  chains: number;
  warmup: number;
  /** Kept from each chain. */
  draws: number;
  /** Transitions for each kept draw. Default 1. */
  thin?: number;
  /** A rough count of the operations in a transition, by which steps are sized. Default: those of 32 gradients. */
  operations?: number;
}

export interface ChainRun<State extends ChainState> {
  /** [chains, draws, dimension] */
  positions: Float64Array;
  /** [chains, draws] each */
  columns: Record<string, Float64Array>;
  /** As each chain ended. */
  states: State[];
  /** [chains]: the evaluations that the kernel yielded. */
  gradients: { warmup: Float64Array; sampling: Float64Array };
}
