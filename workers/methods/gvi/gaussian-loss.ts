import type { BatchLoss } from './contract.ts';
import { type GaussianShape, Gaussians, LEAST_STD, layoutOf } from './gaussians.ts';
import type { RowLoss } from './row-loss.ts';

/**
 * A row is scored under each component alone, and the scores are joined as -log Σ proportion × exp(-loss). For `nll`
 * that is the mixture's own.
 * @param values [all rows, features + outcomes]
 */
export function gaussianLoss(shape: GaussianShape, values: Float64Array, rows: Int32Array, loss: RowLoss): BatchLoss {
  const width = shape.features + shape.outcomes;
  return (position, gradient) => {
    const scorer = new Scorer(shape, new Gaussians(shape, position), loss, values);
    let total = 0;
    gradient?.fill(0);
    for (let index = 0; index < rows.length; index++) {
      total += scorer.score(rows[index] * width);
      if (gradient) scorer.addGradient(rows[index] * width, gradient);
    }
    return total;
  };
}

class Scorer {
  readonly #model: Gaussians;
  readonly #loss: RowLoss;
  readonly #values: Float64Array;
  readonly #layout: ReturnType<typeof layoutOf>;
  readonly #proportions: Float64Array;
  /** [components] each, for the row last scored. */
  readonly #memberships: Float64Array;
  readonly #byLogDensity: Float64Array;
  readonly #byLogIntegral: Float64Array;

  constructor(shape: GaussianShape, model: Gaussians, loss: RowLoss, values: Float64Array) {
    this.#model = model;
    this.#loss = loss;
    this.#values = values;
    this.#layout = layoutOf(shape);
    this.#proportions = model.logProportions.map(Math.exp);
    this.#memberships = new Float64Array(shape.components);
    this.#byLogDensity = new Float64Array(shape.components);
    this.#byLogIntegral = new Float64Array(shape.components);
  }

  score(start: number): number {
    const { logDensities, logProportions, logPeak, present } = this.#model.see(this.#values, start);
    const [loss, shares] = [this.#loss, this.#memberships];
    const logIntegral = (loss.power - 1) * logPeak - present * loss.halfLogPower;
    let best = -Infinity;
    for (let component = 0; component < shares.length; component++) {
      shares[component] = logProportions[component] - loss.of(logDensities[component], logIntegral);
      this.#byLogDensity[component] = loss.byLogDensity;
      this.#byLogIntegral[component] = loss.byLogIntegral;
      best = Math.max(best, shares[component]);
    }
    if (shares.length === 1) {
      shares[0] = 1;
      return -best;
    }
    let total = 0;
    for (let component = 0; component < shares.length; component++) {
      shares[component] = Math.exp(shares[component] - best);
      total += shares[component];
    }
    for (let component = 0; component < shares.length; component++) shares[component] /= total;
    return -best - Math.log(total);
  }

  addGradient(start: number, gradient: Float64Array): void {
    const { logits, dimension } = this.#layout;
    const shares = this.#memberships;
    for (let component = 0; component < shares.length; component++) {
      this.#addComponent(component, start, gradient);
      if (component > 0 && logits < dimension)
        gradient[logits + component - 1] += this.#proportions[component] - shares[component];
    }
  }

  #addComponent(component: number, start: number, gradient: Float64Array): void {
    const { slopes, logStds, logits } = this.#layout;
    const { stds, residuals } = this.#model;
    const [values, features] = [this.#values, logStds - slopes];
    const pull = this.#memberships[component] * this.#byLogDensity[component];
    const push = this.#memberships[component] * this.#byLogIntegral[component] * (1 - this.#loss.power);
    for (let outcome = 0, place = component * stds.length; outcome < stds.length; outcome++, place++) {
      if (Number.isNaN(values[start + features + outcome])) continue;
      // Pull first: that of a row too far to square is 0.
      const byMean = (pull * residuals[place]) / stds[outcome];
      gradient[place] += byMean;
      for (let feature = 0; feature < features; feature++)
        gradient[slopes + feature] += byMean * values[start + feature];
      if (logStds < logits)
        gradient[logStds + outcome] +=
          (pull * residuals[place] * residuals[place] - pull + push) * (1 - LEAST_STD / stds[outcome]);
    }
  }
}
