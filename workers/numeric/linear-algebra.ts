// Dense float64 matrices, flat and row-major. Every cubic loop is made of dot products between rows, taken a tile at a
// time so that each number loaded is used several times.

const TILE = 4;
/** [TILE, TILE]: the result of the last `multiplyTile`. */
const tile = new Float64Array(TILE * TILE);

/** A half-open range of rows. Long work is done a range at a time, so that it can be interrupted. */
export interface Range {
  from: number;
  to: number;
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

/** A view of one row. */
export function rowOf(matrix: Float64Array, width: number, row: number): Float64Array {
  return matrix.subarray(row * width, (row + 1) * width);
}

/** A v, for A of shape [rows, vector.length]. */
export function multiplyVector(matrix: Float64Array, vector: Float64Array): Float64Array {
  const width = vector.length;
  const product = new Float64Array(matrix.length / width);
  for (let row = 0; row < product.length; row++) {
    let total = 0;
    for (let column = 0; column < width; column++) total += matrix[row * width + column] * vector[column];
    product[row] = total;
  }
  return product;
}

/** Aᵀ v, for A of shape [vector.length, width]. */
export function multiplyTransposed(matrix: Float64Array, vector: Float64Array): Float64Array {
  const width = matrix.length / vector.length;
  const product = new Float64Array(width);
  for (let row = 0; row < vector.length; row++) {
    const factor = vector[row];
    for (let column = 0; column < width; column++) product[column] += factor * matrix[row * width + column];
  }
  return product;
}

/** A Aᵀ, for A of shape [rows, width]. The zeros of an upper-triangular A are skipped. */
export function gram(matrix: Float64Array, rows: number, shape: 'full' | 'upper' = 'full'): Float64Array {
  const width = matrix.length / rows;
  const product = new Float64Array(rows * rows);
  for (let top = 0; top < rows; top += TILE) {
    for (let left = 0; left <= top; left += TILE) {
      multiplyTile(matrix, top, matrix, left, width, shape === 'upper' ? top : 0, width);
      for (let row = top; row < Math.min(rows, top + TILE); row++) {
        for (let column = left; column < Math.min(rows, left + TILE); column++) {
          const value = tile[(row - top) * TILE + column - left];
          product[row * rows + column] = value;
          product[column * rows + row] = value;
        }
      }
    }
  }
  return product;
}

/**
 * Overwrites the lower triangle of a symmetric matrix with L, where L Lᵀ is the matrix. The upper triangle is ignored.
 * @param range the rows to do, when those above them are done already
 * @returns whether the matrix is positive definite so far
 */
export function cholesky(matrix: Float64Array, size: number, range: Range = { from: 0, to: size }): boolean {
  for (let top = range.from; top < range.to; top += TILE) {
    const bottom = Math.min(range.to, top + TILE);
    substituteTile(matrix, size, matrix, { from: top, to: bottom }, { from: 0, to: top });
    multiplyTile(matrix, top, matrix, top, size, 0, top);
    for (let row = top; row < bottom; row++) {
      for (let column = top; column <= row; column++) {
        let rest = matrix[row * size + column] - tile[(row - top) * TILE + column - top];
        for (let inner = top; inner < column; inner++)
          rest -= matrix[row * size + inner] * matrix[column * size + inner];
        if (column === row && !(rest > 0)) return false;
        matrix[row * size + column] = column === row ? Math.sqrt(rest) : rest / matrix[column * size + column];
      }
    }
  }
  return true;
}

/** Overwrites each row b of `rows` with L⁻¹ b. */
export function solveLower(factor: Float64Array, size: number, rows: Float64Array): Float64Array {
  const count = rows.length / size;
  for (let top = 0; top < count; top += TILE) {
    substituteTile(factor, size, rows, { from: top, to: Math.min(count, top + TILE) }, { from: 0, to: size });
  }
  return rows;
}

/** (L Lᵀ)⁻¹ b. Unlike a product with the inverse, it leaves a small residual however ill-conditioned the matrix is. */
export function solveWithFactor(factor: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const solution = solveLower(factor, size, vector.slice());
  for (let row = size - 1; row >= 0; row--) {
    solution[row] /= factor[row * size + row];
    for (let column = 0; column < row; column++) solution[column] -= factor[row * size + column] * solution[row];
  }
  return solution;
}

/** The given rows of U = L⁻ᵀ, written into `root`, which starts as zeros. U Uᵀ is the inverse of L Lᵀ. */
export function inverseRoot(
  factor: Float64Array,
  size: number,
  root: Float64Array = new Float64Array(size * size),
  range: Range = { from: 0, to: size },
): Float64Array {
  for (let row = range.from; row < range.to; row++) root[row * size + row] = 1;
  for (let top = range.from; top < range.to; top += TILE) {
    substituteTile(factor, size, root, { from: top, to: Math.min(range.to, top + TILE) }, { from: top, to: size });
  }
  return root;
}

/** The inverse of L Lᵀ. */
export function inverseFromFactor(factor: Float64Array, size: number): Float64Array {
  return gram(inverseRoot(factor, size), size, 'upper');
}

/** The logarithm of the determinant of L Lᵀ. */
export function logDeterminant(factor: Float64Array, size: number): number {
  let total = 0;
  for (let row = 0; row < size; row++) total += Math.log(factor[row * size + row]);
  return 2 * total;
}

/** Forward substitution in up to a tile of rows, which are zero before `columns.from`. */
function substituteTile(factor: Float64Array, size: number, values: Float64Array, rows: Range, columns: Range): void {
  for (let left = columns.from; left < columns.to; left += TILE) {
    multiplyTile(values, rows.from, factor, left, size, columns.from, left);
    const right = Math.min(columns.to, left + TILE);
    for (let row = rows.from; row < rows.to; row++) {
      for (let column = left; column < right; column++) {
        let rest = values[row * size + column] - tile[(row - rows.from) * TILE + column - left];
        for (let inner = left; inner < column; inner++)
          rest -= values[row * size + inner] * factor[column * size + inner];
        values[row * size + column] = rest / factor[column * size + column];
      }
    }
  }
}

/** Dot products, over the columns `from` to `to`, of four rows of `a` with four of `b`. The last row repeats at an edge. */
function multiplyTile(
  a: Float64Array,
  aRow: number,
  b: Float64Array,
  bRow: number,
  width: number,
  from: number,
  to: number,
): void {
  const a0 = aRow * width;
  const a1 = Math.min(a0 + width, a.length - width);
  const a2 = Math.min(a1 + width, a.length - width);
  const a3 = Math.min(a2 + width, a.length - width);
  // Two rows of `b` at a time: eight sums and their operands just fit in the sixteen registers.
  for (let half = 0; half < TILE; half += 2) {
    const b0 = Math.min((bRow + half) * width, b.length - width);
    const b1 = Math.min(b0 + width, b.length - width);
    let s00 = 0;
    let s01 = 0;
    let s10 = 0;
    let s11 = 0;
    let s20 = 0;
    let s21 = 0;
    let s30 = 0;
    let s31 = 0;
    for (let column = from; column < to; column++) {
      // `| 0` spares the check for overflow.
      const first = b[(b0 + column) | 0];
      const second = b[(b1 + column) | 0];
      const x0 = a[(a0 + column) | 0];
      const x1 = a[(a1 + column) | 0];
      const x2 = a[(a2 + column) | 0];
      const x3 = a[(a3 + column) | 0];
      s00 += x0 * first;
      s01 += x0 * second;
      s10 += x1 * first;
      s11 += x1 * second;
      s20 += x2 * first;
      s21 += x2 * second;
      s30 += x3 * first;
      s31 += x3 * second;
    }
    tile[half] = s00;
    tile[half + 1] = s01;
    tile[TILE + half] = s10;
    tile[TILE + half + 1] = s11;
    tile[2 * TILE + half] = s20;
    tile[2 * TILE + half + 1] = s21;
    tile[3 * TILE + half] = s30;
    tile[3 * TILE + half + 1] = s31;
  }
}
