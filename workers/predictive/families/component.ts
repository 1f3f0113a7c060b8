import type { Random } from '../../numeric/random.ts';

/** A distribution function with its slope: all that is needed to find a quantile. */
export interface Curve {
  /** P(Y ≤ y) */
  below(y: number): number;
  density(y: number): number;
}

/** One term of a mixture. It is set anew for each row, so that answering allocates next to nothing. */
export interface Component extends Curve {
  readonly mean: number;
  readonly variance: number;
  /** The share of `variance` that comes from `locationStd`, and so is epistemic. */
  readonly beliefShare: number;
  /** The parameters are those of a `ComponentBlock`. The belief about the location is integrated out. */
  set(location: number, scale: number, shape: number, locationStd: number): void;
  /** P(Y > y), accurate where it is tiny. */
  above(y: number): number;
  logDensity(y: number): number;
  draw(random: Random): number;
}

/** A family on the whole real line, which can be cut off at zero. */
export interface SymmetricComponent extends Component {
  readonly scale: number;
  /** Moves and stretches the distribution, and keeps its shape. */
  place(location: number, scale: number): void;
  /** E[Y; Y > 0], given P(Y > 0). */
  firstMomentAboveZero(mass: number): number;
  /** E[Y²; Y > 0], given P(Y > 0) and the first moment. */
  secondMomentAboveZero(mass: number, firstMoment: number): number;
}

/** Stands in for a scale of zero, whose square would leave nothing to divide by. */
export const SMALLEST_SCALE = 1e-150;
