/** A table as a network sees it. */
export interface Examples {
  rows: number;
  /** [rows, width] */
  inputs: Float32Array;
  /** [rows, targets] */
  observed: Float32Array;
}

/** From about this width, copying a row in one call beats a loop. */
const WIDE_ROW = 48;

/** Copies the chosen rows of `table`, [rows, width], to the start of `into`. */
export function gatherRows(table: Float32Array, width: number, chosen: Int32Array, into: Float32Array): Float32Array {
  for (let index = 0; index < chosen.length; index++) {
    const from = chosen[index] * width;
    const to = index * width;
    if (width >= WIDE_ROW) into.set(table.subarray(from, from + width), to);
    else for (let column = 0; column < width; column++) into[to + column] = table[from + column];
  }
  return into;
}
