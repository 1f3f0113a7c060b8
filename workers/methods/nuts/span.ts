/** Consecutive points of a trajectory, as far as the test for a U-turn needs them: by their whitened momenta. */
export class Span {
  #first: Float64Array;
  #last: Float64Array;
  readonly #sum: Float64Array;

  constructor(dimension: number) {
    this.#first = new Float64Array(dimension);
    this.#last = new Float64Array(dimension);
    this.#sum = new Float64Array(dimension);
  }

  /** Becomes a span of one point. */
  begin(momentum: Float64Array): void {
    for (let axis = 0; axis < momentum.length; axis++)
      this.#first[axis] = this.#last[axis] = this.#sum[axis] = momentum[axis];
  }

  reverse(): void {
    const first = this.#first;
    this.#first = this.#last;
    this.#last = first;
  }

  /**
   * Takes in the span that follows it.
   * @returns whether there is no U-turn: in the whole, or in either part with the nearest point of the other. Without
   * those two, a trajectory that has gone nearly full circle looks straight.
   */
  extend(later: Span): boolean {
    const sum = this.#sum;
    const isOpen =
      movesApart(sum, later.#sum, this.#first, later.#last) &&
      movesApart(sum, later.#first, this.#first, later.#first) &&
      movesApart(later.#sum, this.#last, this.#last, later.#last);
    for (let axis = 0; axis < sum.length; axis++) {
      sum[axis] += later.#sum[axis];
      this.#last[axis] = later.#last[axis];
    }
    return isOpen;
  }
}

/** Whether the momenta at both ends point along the total, which is `some` + `rest`. */
function movesApart(some: Float64Array, rest: Float64Array, first: Float64Array, last: Float64Array): boolean {
  let alongFirst = 0;
  let alongLast = 0;
  for (let axis = 0; axis < some.length; axis++) {
    const total = some[axis] + rest[axis];
    alongFirst += total * first[axis];
    alongLast += total * last[axis];
  }
  return alongFirst > 0 && alongLast > 0;
}
