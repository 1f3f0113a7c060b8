/** Linear systems and determinants of any square matrix, each traced as one block. */
import { applyBlock } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, requireSameShape } from '../values.ts';
import { squareSize } from './matrices.ts';

/** A⁻¹ B, for B of shape [n, k]. */
export function solve(matrix: Container, right: Container): Container {
  const size = squareSize(matrix, 'a division');
  requireSameShape([size], [right.shape[0]], 'The two sides of the division');
  const [area, width] = [size * size, right.shape[1]];
  const items = applyBlock(
    {
      outputs: size * width,
      operations: area * (size + width),
      forward(inputs, solution): void {
        solution.set(inputs.subarray(area));
        eliminate(inputs.slice(0, area), size, solution);
      },
      // B̄ = A⁻ᵀ Ȳ and Ā = -B̄ Yᵀ
      backward(inputs, solution, solutionAdjoint, adjoint): void {
        eliminate(transpose(inputs, size), size, solutionAdjoint);
        adjoint.set(solutionAdjoint, area);
        for (let row = 0; row < size; row++)
          for (let column = 0; column < size; column++)
            for (let inner = 0; inner < width; inner++)
              adjoint[row * size + column] -= solutionAdjoint[row * width + inner] * solution[column * width + inner];
      },
    },
    matrix.items.concat(right.items),
  );
  return new Container(right.shape, items);
}

/** The logarithm of the determinant's size, and its sign. */
export function logDeterminant(matrix: Container): { logSize: Real; sign: Real } {
  const size = squareSize(matrix, 'a determinant');
  const [logSize, sign] = applyBlock(
    {
      outputs: 2,
      operations: size ** 3,
      forward(inputs, outputs): void {
        outputs.set(eliminate(inputs.slice(0, size * size), size, new Float64Array(0)));
      },
      // The derivative is A⁻ᵀ.
      backward(inputs, _, [weight], adjoint): void {
        for (let row = 0; row < size; row++) adjoint[row * size + row] = weight;
        eliminate(transpose(inputs, size), size, adjoint.subarray(0, size * size));
      },
    },
    matrix.items,
  );
  return { logSize, sign };
}

function transpose(matrix: Float64Array, size: number): Float64Array {
  return new Float64Array(size * size).map((_, index) => matrix[(index % size) * size + Math.floor(index / size)]);
}

/** Gauss-Jordan with partial pivoting. It uses up A, overwrites B with A⁻¹ B, and gives log |det A| and its sign. */
function eliminate(matrix: Float64Array, size: number, right: Float64Array): [number, number] {
  const width = right.length / size;
  let [logSize, sign] = [0, 1];
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let row = step + 1; row < size; row++)
      if (Math.abs(matrix[row * size + step]) > Math.abs(matrix[best * size + step])) best = row;
    swapRows(matrix, size, step, best);
    swapRows(right, width, step, best);
    const pivot = matrix[step * size + step];
    logSize += Math.log(Math.abs(pivot));
    sign *= Math.sign(best === step ? pivot : -pivot);
    for (let row = 0; row < size && pivot !== 0; row++) {
      if (row === step) continue;
      const ratio = matrix[row * size + step] / pivot;
      for (let column = step; column < size; column++)
        matrix[row * size + column] -= ratio * matrix[step * size + column];
      for (let column = 0; column < width; column++)
        right[row * width + column] -= ratio * right[step * width + column];
    }
  }
  for (let index = 0; index < right.length; index++) right[index] /= matrix[Math.floor(index / width) * (size + 1)];
  return [logSize, sign];
}

function swapRows(matrix: Float64Array, width: number, first: number, second: number): void {
  if (first === second) return;
  const kept = matrix.slice(first * width, (first + 1) * width);
  matrix.copyWithin(first * width, second * width, (second + 1) * width);
  matrix.set(kept, second * width);
}
