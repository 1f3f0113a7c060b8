/**
 * Chooses a step size and a most number of steps by Bayesian optimisation, after Wang, Mohamed and de Freitas,
 * "Adaptive Hamiltonian and Riemann Manifold Monte Carlo Samplers".
 */
import type { Random } from '../../numeric/random.ts';
import { type Belief, mostPromising, Surrogate } from './surrogate.ts';

const STEP_SIZES = 40;
const MOST_LENGTHS = 100;
const ROUNDS_IN_WARMUP = 100;
/** The reward of a shorter round is mostly noise. */
const FEWEST_MOVES_IN_ROUND = 5;
/** Rewards are scaled so that the best is this many of the surrogate's prior standard deviations. */
const BEST_REWARD = 4;
/** Enough to have tried every corner of the box. */
const ROUNDS_BEFORE_SHRINKING = 10;
const SHRINKAGE = 20;

/** The places in `tally`. The first three are of the round under way. */
const [MOVES, JUMPS, FAILURES, ROUNDS, BEST, CELL, ADAPTATIONS] = [0, 1, 2, 3, 4, 5, 6];

/** `box` is the least and the most step size. */
export type Tuning = Belief & Record<'box' | 'tally', Float64Array>;

export interface TunerSettings {
  /** The moves before adaptation starts to fade. */
  warmup: number;
  maxSteps: number;
  /** Whether the box stays as it is, even if no move in it is ever accepted. */
  isBoxFixed: boolean;
}

export interface Choice {
  stepSize: number;
  /** A move takes from 1 to this many steps. */
  steps: number;
}

export class Tuner {
  readonly #settings: TunerSettings;
  readonly #lengths: number;
  readonly #movesInRound: number;
  readonly #surrogate: Surrogate;

  constructor(settings: TunerSettings) {
    this.#settings = settings;
    this.#lengths = Math.min(settings.maxSteps, MOST_LENGTHS);
    this.#movesInRound = Math.max(FEWEST_MOVES_IN_ROUND, Math.round(settings.warmup / ROUNDS_IN_WARMUP));
    this.#surrogate = new Surrogate(STEP_SIZES, this.#lengths);
  }

  /** At the centre of the box. */
  start(least: number, most: number): Tuning {
    const tally = new Float64Array(ADAPTATIONS + 1);
    tally[CELL] = (STEP_SIZES / 2) * this.#lengths + Math.floor((this.#lengths - 1) / 2);
    return { ...this.#surrogate.prior(), box: Float64Array.of(least, most), tally };
  }

  choice({ box: [least, most], tally }: Tuning): Choice {
    const [row, column] = [Math.floor(tally[CELL] / this.#lengths), tally[CELL] % this.#lengths];
    return {
      stepSize: least + ((most - least) * row) / (STEP_SIZES - 1),
      steps: 1 + Math.round(((this.#settings.maxSteps - 1) * column) / Math.max(1, this.#lengths - 1)),
    };
  }

  /**
   * @param squaredJump 0 for a move that was rejected
   * @param hasFailed whether the integrator broke down on the way
   */
  record(tuning: Tuning, squaredJump: number, hasFailed: boolean, random: Random): void {
    const { tally } = tuning;
    tally[JUMPS] += squaredJump;
    tally[FAILURES] += Number(hasFailed);
    if (++tally[MOVES] < this.#movesInRound) return;
    // The longest jumps come just short of instability, where a chain cannot enter the narrow parts of a posterior.
    const caution = 0.5 ** tally[FAILURES];
    const reward = (caution * tally[JUMPS]) / tally[MOVES] / Math.sqrt(this.choice(tuning).steps);
    tally.fill(0, MOVES, ROUNDS);
    this.#surrogate.observe(tuning, tally[CELL], reward);
    tally[BEST] = Math.max(tally[BEST], reward);
    const isStuck = ++tally[ROUNDS] % ROUNDS_BEFORE_SHRINKING === 0 && tally[BEST] === 0;
    if (isStuck && !this.#settings.isBoxFixed) this.#shrink(tuning);
    else this.#adapt(tuning, random);
  }

  #adapt(tuning: Tuning, random: Random): void {
    const { tally } = tuning;
    const round = tally[ROUNDS];
    // The chance falls to 0, which keeps the chain's limit exact.
    const chance = Math.max(1, round - Math.floor(this.#settings.warmup / this.#movesInRound) + 1) ** -0.5;
    if (random.uniform() > chance) return;
    const beta = 2 * Math.log(((round + 1) ** 3 * Math.PI ** 2) / 0.3);
    tally[CELL] = mostPromising(tuning, tally[BEST] > 0 ? BEST_REWARD / tally[BEST] : 0, chance * Math.sqrt(beta));
    tally[ADAPTATIONS]++;
  }

  #shrink(tuning: Tuning): void {
    const { tally, ...fresh } = this.start(tuning.box[0] / SHRINKAGE, tuning.box[1] / SHRINKAGE);
    Object.assign(tuning, fresh);
    tuning.tally[CELL] = tally[CELL];
  }
}

export function adaptationsOf({ tally }: Tuning): number {
  return tally[ADAPTATIONS];
}
