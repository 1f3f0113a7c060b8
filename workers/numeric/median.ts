/** In linear time, by Hoare's "Algorithm 65: Find". It reorders `values`, and is not a number if there are none. */
export function medianInPlace(values: Float32Array | Float64Array): number {
  const upper = values.length >> 1;
  select(values, upper, values.length - 1);
  if (values.length % 2 === 1) return values[upper];
  select(values, upper - 1, upper - 1);
  return (values[upper - 1] + values[upper]) / 2;
}

/** Among the values up to index `last`, puts the one of that rank in its place, with none greater before it. */
function select(values: Float32Array | Float64Array, rank: number, last: number): void {
  for (let first = 0; first < last; ) {
    const pivot = values[rank];
    let [left, right] = [first, last];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) first = left;
    if (rank < left) last = right;
  }
}
