/** The losses of `variational/losses.ts` for one row, in float64 and with their slopes, since a Stan program is no tensor. */
import type { Loss } from '../../../shared/contracts/methods/variational.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { sum } from '../../numeric/statistics.ts';
import { logTotalWeight } from '../sampling/weights.ts';

export interface LossChoice {
  type: Loss;
  /** 1 for `nll`. */
  power: number;
}

export class RowLoss {
  readonly type: Loss;
  readonly power: number;
  /** A Gaussian's log integral has this for each dimension. */
  readonly halfLogPower: number;
  /** The slopes of the latest value. */
  byLogDensity = 0;
  byLogIntegral = 0;
  readonly #shift: number;
  readonly #weight: number;

  /** @param shift is added to each log density, as a change of the rows' units would */
  constructor({ type, power }: LossChoice, shift = 0, weight = 1) {
    this.type = type;
    this.power = power;
    this.halfLogPower = Math.log(power) / 2;
    this.#shift = shift;
    this.#weight = weight;
  }

  /** @param logIntegral log ∫ p^power, over all rows that could have been */
  of(logDensity: number, logIntegral: number): number {
    const { type, power } = this;
    const weight = this.#weight;
    if (type === 'nll') {
      this.byLogDensity = -weight;
      return -weight * logDensity;
    }
    const excess = power - 1;
    const logPull = excess * (logDensity + this.#shift);
    const shiftedIntegral = logIntegral + excess * this.#shift;
    if (type === 'beta') {
      const [pull, integral] = [Math.exp(logPull), Math.exp(shiftedIntegral)];
      this.byLogDensity = -weight * pull;
      this.byLogIntegral = (weight * integral) / power;
      return weight * ((integral - 1) / power - (pull - 1) / excess);
    }
    const pull = Math.exp(logPull - (shiftedIntegral * excess) / power);
    this.byLogDensity = -weight * power * pull;
    this.byLogIntegral = weight * pull;
    return (-weight * power * (pull - 1)) / excess;
  }
}

export function plainLoss(): RowLoss {
  return new RowLoss({ type: 'nll', power: 1 });
}

/**
 * A robust loss weighs a row by p^(power - 1), so its size depends on the rows' units and shrinks with each column.
 * This one is scaled so that a Gaussian's mean gets a posterior as wide as its estimate's sampling error.
 * @param logDensities of some rows, at a good fit
 */
export function calibratedLoss(choice: LossChoice, logDensities: Float64Array): RowLoss {
  if (choice.type === 'nll') return plainLoss();
  const { type, power } = choice;
  const logPulls = logDensities.map((logDensity) => (power - 1) * logDensity);
  const logMeanPull = logTotalWeight(logPulls) - Math.log(logPulls.length);
  const pulls = logPulls.map((logPull) => Math.exp(logPull - logMeanPull));
  // The loss's curvature over the variance of its gradient.
  const weight = (((2 * power - 1) / power) * sum(pulls)) / dot(pulls, pulls);
  return new RowLoss(choice, -logMeanPull / (power - 1), type === 'gamma' ? weight / power : weight);
}
