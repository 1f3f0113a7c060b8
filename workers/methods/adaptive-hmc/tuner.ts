/**
 * Chooses a step size and a most number of steps by Bayesian optimisation, after Wang, Mohamed and de Freitas,
 * "Adaptive Hamiltonian and Riemann Manifold Monte Carlo Samplers".
 */
import type { Random } from '../../numeric/random.ts';
import type { Choice, Move } from './move.ts';
import { type Belief, mostPromising, Surrogate } from './surrogate.ts';

/** The most step size over the least, unless a job gives both. */
export const BOX_RATIO = 30;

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
/** After a divergence or a round of too many unsolved moves, the share of its step size that the tuner may still choose. */
const BACKING_OFF = 0.8;
const MOST_UNSOLVED_SHARE = 0.5;

/** The places in `tally`. The first three are of the round under way, and the ceiling is the last row in use. */
const [MOVES, JUMPS, UNSOLVED, ROUNDS, BEST, CELL, CEILING, ADAPTATIONS] = [0, 1, 2, 3, 4, 5, 6, 7];

/** `box` is the least and the most step size. */
export type Tuning = Belief & Record<'box' | 'tally', Float64Array>;

export interface TunerSettings {
  /** The moves before adaptation starts to fade. */
  warmup: number;
  maxSteps: number;
  /** Whether the box stays as it is, even if no move in it is ever accepted. */
  isBoxFixed: boolean;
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
    tally[CEILING] = STEP_SIZES - 1;
    return { ...this.#surrogate.prior(), box: Float64Array.of(least, most), tally };
  }

  choice({ box: [least, most], tally }: Tuning): Choice {
    const [row, column] = [Math.floor(tally[CELL] / this.#lengths), tally[CELL] % this.#lengths];
    return {
      stepSize: least + ((most - least) * row) / (STEP_SIZES - 1),
      steps: 1 + Math.round(((this.#settings.maxSteps - 1) * column) / Math.max(1, this.#lengths - 1)),
    };
  }

  record(tuning: Tuning, { squaredJump, hasDiverged, isUnsolved = false }: Move, random: Random): void {
    const { tally } = tuning;
    if (hasDiverged) this.#backOff(tuning);
    tally[JUMPS] += squaredJump;
    tally[UNSOLVED] += Number(isUnsolved);
    if (++tally[MOVES] < this.#movesInRound) return;
    // A step fails where the curvature changes fastest, so long jumps elsewhere do not make up for it.
    const reward = (0.5 ** tally[UNSOLVED] * tally[JUMPS]) / tally[MOVES] / Math.sqrt(this.choice(tuning).steps);
    this.#surrogate.observe(tuning, tally[CELL], reward);
    if (tally[UNSOLVED] > MOST_UNSOLVED_SHARE * tally[MOVES]) this.#backOff(tuning);
    tally.fill(0, MOVES, ROUNDS);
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
    tally[CELL] = mostPromising(
      tuning,
      (tally[CEILING] + 1) * this.#lengths,
      tally[BEST] > 0 ? BEST_REWARD / tally[BEST] : 0,
      chance * Math.sqrt(beta),
    );
    tally[ADAPTATIONS]++;
  }

  /** The longest jumps come just short of instability, where a chain cannot enter the narrow parts of a posterior. */
  #backOff(tuning: Tuning): void {
    const {
      box: [least, most],
      tally,
    } = tuning;
    const allowed = BACKING_OFF * this.choice(tuning).stepSize;
    tally[CEILING] = allowed > least ? Math.floor(((STEP_SIZES - 1) * (allowed - least)) / (most - least)) : 0;
    tally[CELL] = tally[CEILING] * this.#lengths + (tally[CELL] % this.#lengths);
  }

  #shrink(tuning: Tuning): void {
    const { tally, ...fresh } = this.start(tuning.box[0] / SHRINKAGE, tuning.box[1] / SHRINKAGE);
    Object.assign(tuning, fresh);
    tuning.tally.set(tally.subarray(CELL, ADAPTATIONS), CELL);
  }
}

export function adaptationsOf({ tally }: Tuning): number {
  return tally[ADAPTATIONS];
}
