/** A running mean of vectors whose weights come as logarithms, and may be far out of the range of a float. */
export class WeightedMean {
  readonly #mean: Float64Array;
  #largest = Number.NEGATIVE_INFINITY;
  /** Of the weights and their squares, relative to the largest. */
  #total = 0;
  #squares = 0;

  /** @param mean overwritten, and kept up to date */
  constructor(mean: Float64Array) {
    this.#mean = mean;
    for (let axis = 0; axis < mean.length; axis++) mean[axis] = 0;
  }

  add(logWeight: number, vector: Float64Array): void {
    if (logWeight > this.#largest) {
      const fading = Math.exp(this.#largest - logWeight);
      this.#total *= fading;
      this.#squares *= fading * fading;
      this.#largest = logWeight;
    }
    const weight = Math.exp(logWeight - this.#largest);
    this.#total += weight;
    this.#squares += weight * weight;
    const share = weight / this.#total;
    const mean = this.#mean;
    for (let axis = 0; axis < mean.length; axis++) mean[axis] += share * (vector[axis] - mean[axis]);
  }

  /** How many equally weighted vectors they are worth. Not a number if there are none. */
  get effectiveCount(): number {
    return this.#total ** 2 / this.#squares;
  }
}
