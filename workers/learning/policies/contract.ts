import type { Arrays } from '../../../shared/arrays.ts';
import type { PolicyFindings } from '../../../shared/contracts/policies.ts';
import type { ActionOutcome, PolicyMode, PolicyPrediction } from '../../../shared/contracts/policy-predictions.ts';
import type { PolicyProblem } from '../../../shared/contracts/policy-problem.ts';
import type { Transitions } from '../../../shared/policies/transitions.ts';
import type { Device } from '../../engine/device.ts';
import type { Driver, Metrics } from '../../methods/contract.ts';
import type { Random } from '../../numeric/random.ts';
import type { ResultTable } from '../contract.ts';

export type Awaitable<Value> = Value | Promise<Value>;

/** What a version is stored with, beside its arrays. `options` has its defaults filled in. */
export interface AgentSettings<Options = Record<string, unknown>> {
  method: string;
  problem: PolicyProblem;
  options: Options;
}

/** A job makes one agent, and so does a loaded model. Compile programs when they are first needed. */
export type AgentMaker<Options> = (settings: AgentSettings<Options>, device: Device) => Awaitable<Agent>;

/**
 * A method of the `policy` job. All that it has learnt is in `Memory`, which is a checkpoint's state and a version's
 * stored arrays: the agent itself keeps only programs. Arrays may change their lengths from round to round.
 */
export interface Agent<Memory extends Arrays = Arrays> {
  /** Version 0, which has seen nothing and must still act. */
  start(random: Random): Awaitable<Memory>;
  /** One round. It may change `memory` in place, but not `batch`, which has at least one row. */
  learn(memory: Memory, batch: Transitions, round: Round): Awaitable<{ memory: Memory; metrics?: Metrics }>;
  /** Called for each round in an environment, so leave what only `assess` needs until it is asked for. */
  policy(memory: Memory, version: Version): Awaitable<Policy>;
  /** Called once, at the end of a job. */
  review(memory: Memory, version: Version, driver: Driver): Awaitable<Review<Memory>>;
  dispose?(): Promise<void>;
}

export interface Round {
  /** 1 for the first batch of a lineage. */
  number: number;
  /** False in an environment's earlier rounds, where work that only serves `review` can be skipped. */
  isLast: boolean;
  /** For long loops, and for all random numbers. */
  driver: Driver;
}

export interface Version {
  /** How many batches it has learnt from. */
  round: number;
  /** The same stream for the same purpose, wherever and whenever the version is loaded. */
  random(purpose: string): Random;
  /** The stream that `actor` gets for this `episode` of `/predict`. */
  episodeRandom(episode: string): Random;
}

/** One decision. Nothing that is said of it may depend on earlier ones. */
export interface Situation {
  /** [state columns], as in `Transitions`. */
  state: Float64Array;
  /** Of the episode, from 0. */
  step: number;
  /** [steps, action columns], of any number of steps: the last step's `Choice.plan` as it was, so not yet shifted. */
  plan?: Float64Array;
  random: Random;
}

export interface Choice {
  /** [action columns]: within the bounds, or the index of a label. */
  action: ArrayLike<number>;
  /** [steps, action columns] */
  plan?: Float64Array;
}

export type Actor = (situation: Situation) => Awaitable<Choice>;

/** It must not change the memory that it was made from. */
export interface Policy {
  /** Acts for one episode. `random` is for what stays fixed through it, such as a posterior draw. */
  actor(mode: PolicyMode, random: Random): Awaitable<Actor>;
  /** What `/predict` says of a choice. */
  assess(situation: Situation, choice: Choice, level: number): Awaitable<Assessment>;
  /** What it says of an action that the row brings. Without this, such actions are ignored. */
  whatIf?(situation: Situation, action: Float64Array, level: number): Awaitable<ActionOutcome>;
  /** Added to every answer. */
  warnings?: string[];
}

export type Assessment = Omit<PolicyPrediction, 'action' | 'plan' | 'whatIf'>;

export interface Review<Memory extends Arrays = Arrays> {
  /** Stored in place of the one that was learnt, to add what only answers need. The next `learn` gets it too. */
  memory?: Memory;
  findings: PolicyFindings;
  warnings?: string[];
  /** For clients that act locally: CSV files, and JSON files by name. */
  tables?: ResultTable[];
  documents?: Record<string, unknown>;
}
