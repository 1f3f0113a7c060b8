/** The running mean and scatter of some vectors, in one array: their count, their mean, and their scatter. */
export type Moments = Float64Array;

/** @param isDense whether to keep the lower triangle of the scatter matrix, or only its diagonal */
export function noMoments(dimension: number, isDense: boolean): Moments {
  return new Float64Array(1 + dimension + dimension * (isDense ? dimension : 1));
}

/** Welford's update. */
export function observe(moments: Moments, vector: Float64Array): void {
  const count = ++moments[0];
  addScatter(moments, vector, (count - 1) / count);
  for (let axis = 0; axis < vector.length; axis++) moments[1 + axis] += (vector[axis] - moments[1 + axis]) / count;
}

/** The moments of both sets together. */
export function pooled(first: Moments, second: Moments, dimension: number): Moments {
  const count = first[0] + second[0];
  const both = first.map((value, index) => (index > dimension ? value + second[index] : value));
  addScatter(both, second.subarray(1, 1 + dimension), (first[0] * second[0]) / count);
  for (let index = 1; index <= dimension; index++) both[index] += ((second[index] - first[index]) * second[0]) / count;
  both[0] = count;
  return both;
}

/** [dimension] */
export function variancesOf(moments: Moments, dimension: number): Float64Array {
  const stride = keepsCovariance(moments, dimension) ? dimension + 1 : 1;
  return new Float64Array(dimension).map((_, axis) => moments[1 + dimension + axis * stride] / moments[0]);
}

/** [dimension, dimension], of the vectors with each coordinate multiplied by its factor. */
export function covarianceOf(moments: Moments, factors: Float64Array): Float64Array {
  const { length } = factors;
  const covariance = new Float64Array(length * length);
  for (let row = 0; row < length; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = (moments[1 + length + row * length + column] / moments[0]) * factors[row] * factors[column];
      covariance[row * length + column] = covariance[column * length + row] = entry;
    }
  }
  return covariance;
}

export function keepsCovariance(moments: Moments, dimension: number): boolean {
  return moments.length > 1 + 2 * dimension;
}

/** scatter += weight (vector - mean) (vector - mean)ᵀ */
function addScatter(moments: Moments, vector: Float64Array, weight: number): void {
  const { length } = vector;
  const isDense = keepsCovariance(moments, length);
  for (let row = 0; row < length; row++) {
    const weighted = weight * (vector[row] - moments[1 + row]);
    const start = 1 + length + (isDense ? row * length : 0);
    for (let column = isDense ? 0 : row; column <= row; column++)
      moments[start + column] += weighted * (vector[column] - moments[1 + column]);
  }
}
