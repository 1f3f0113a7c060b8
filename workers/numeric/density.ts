/** A density on all of Rⁿ, known up to a constant. */
export interface Density {
  dimension: number;
  /** A rough count of the simple operations in one gradient, by which a method sizes its steps. */
  operations: number;
  /**
   * -Infinity where the density is 0 or undefined, and never NaN.
   * @param gradient overwritten with the gradient, if given
   */
  logDensity(position: Float64Array, gradient?: Float64Array): number;
}
