/**
 * A Euclidean metric, held as a root L of the covariance L Lᵀ that it expects of the target: [dimension] for a
 * diagonal one, and [dimension, dimension], lower triangular, for a dense one. The mass matrix is (L Lᵀ)⁻¹.
 */
export type Metric = Float64Array;

export function unitMetric(dimension: number): Metric {
  return new Float64Array(dimension).fill(1);
}

export function isDense(metric: Metric, dimension: number): boolean {
  return metric.length > dimension;
}

/** position += time L momentum */
export function drift(metric: Metric, position: Float64Array, momentum: Float64Array, time: number): void {
  const { length } = position;
  if (!isDense(metric, length)) {
    for (let index = 0; index < length; index++) position[index] += time * metric[index] * momentum[index];
    return;
  }
  for (let row = 0; row < length; row++) {
    let velocity = 0;
    for (let column = 0; column <= row; column++) velocity += metric[row * length + column] * momentum[column];
    position[row] += time * velocity;
  }
}

/** force = Lᵀ gradient: the gradient in the coordinates that the metric whitens. */
export function whitenGradient(metric: Metric, gradient: Float64Array, force: Float64Array): void {
  const { length } = gradient;
  if (!isDense(metric, length)) {
    for (let index = 0; index < length; index++) force[index] = metric[index] * gradient[index];
    return;
  }
  for (let row = 0; row < length; row++) {
    const slope = gradient[row];
    force[row] = 0;
    for (let column = 0; column <= row; column++) force[column] += metric[row * length + column] * slope;
  }
}
