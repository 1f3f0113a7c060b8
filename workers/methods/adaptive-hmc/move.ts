/** What the two kinds of move have in common. */
import type { Random } from '../../numeric/random.ts';

export const COLUMNS = [
  'lp__',
  'accept_stat__',
  'stepsize__',
  'max_leapfrog__',
  'n_leapfrog__',
  'divergent__',
  'energy__',
];

export interface Choice {
  stepSize: number;
  /** A move takes from 1 to this many steps. */
  steps: number;
}

export interface Move {
  /** The chance that it had of being accepted. */
  acceptance: number;
  /** Those that it took. */
  steps: number;
  /** In whitened coordinates, and 0 if it was rejected. */
  squaredJump: number;
  hasDiverged: boolean;
  /** Whether an implicit step could not be solved, or undone. */
  isUnsolved?: boolean;
  /** Of the point that the chain is left at. */
  energy: number;
}

/** A length that varies cannot stay in step with a period of the dynamics. */
export function drawLength({ steps }: Choice, random: Random): number {
  return 1 + random.integer(steps);
}

/** In the order of `COLUMNS`. */
export function report(figures: Float64Array, logDensity: number, choice: Choice, move: Move): void {
  const hasDiverged = figures[5] || Number(move.hasDiverged);
  figures.set([logDensity, move.acceptance, choice.stepSize, choice.steps, move.steps, hasDiverged, move.energy]);
}
