/** Adds `factor` times `vectors` to `target`, in place. A lone vector is added to each row. */
export function addScaled(target: Float32Array, vectors: Float32Array, factor: number): Float32Array {
  for (let start = 0; start < target.length; start += vectors.length) {
    for (let index = 0; index < vectors.length; index++) target[start + index] += factor * vectors[index];
  }
  return target;
}

/** Scales each row of `width` numbers to the given length, in place. A row of zeros stays as it is. */
export function withLength(vectors: Float32Array, width: number, length: number): Float32Array {
  for (let start = 0; start < vectors.length; start += width) {
    let squares = 0;
    for (let index = start; index < start + width; index++) squares += vectors[index] * vectors[index];
    const factor = squares > 0 ? length / Math.sqrt(squares) : 0;
    for (let index = start; index < start + width; index++) vectors[index] *= factor;
  }
  return vectors;
}
