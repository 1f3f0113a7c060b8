/** Cholesky factors and triangular systems, each traced as one block. */
import { cholesky as factorise } from '../../numeric/linear-algebra.ts';
import { demand } from '../tape/control.ts';
import { type Block, POSITIVE } from '../tape/operations.ts';
import { applyBlock } from '../tape/record.ts';
import { Container, requireSameShape } from '../values.ts';
import { squareSize } from './matrices.ts';

/** Stan's own tolerance. */
const ASYMMETRY = 1e-8;
const PIVOT = { ...POSITIVE, text: 'positive, which needs a symmetric, positive definite matrix' };

/** L, where L Lᵀ is the matrix. If there is none, the position is rejected. */
export function cholesky(matrix: Container): Container {
  const size = squareSize(matrix, 'a Cholesky factor');
  const items = applyBlock(choleskyBlock(size), matrix.items);
  if (size > 0) demand(items[0], PIVOT, 'The diagonal of the Cholesky factor');
  return new Container(matrix.shape, items);
}

function choleskyBlock(size: number): Block {
  return {
    outputs: size * size,
    operations: size ** 3 / 3,
    forward(matrix, factor): void {
      let isSymmetric = true;
      for (let row = 0; row < size; row++) {
        for (let column = 0; column <= row; column++) {
          const below = matrix[row * size + column];
          isSymmetric &&= Math.abs(below - matrix[column * size + row]) <= ASYMMETRY * Math.max(1, Math.abs(below));
          factor[column * size + row] = 0;
          factor[row * size + column] = below;
        }
      }
      if (!isSymmetric || !factorise(factor, size)) factor.fill(Number.NaN);
    },
    // The factorisation's own steps in reverse. Like them, it reads the lower triangle alone.
    backward(_, factor, factorAdjoint, matrixAdjoint): void {
      for (let row = size - 1; row >= 0; row--) {
        for (let column = row; column >= 0; column--) {
          const [own, other] = [row * size, column * size];
          let rest = factorAdjoint[own + column] / factor[other + column];
          if (row === column) rest /= 2;
          else factorAdjoint[other + column] -= rest * factor[own + column];
          matrixAdjoint[own + column] = rest;
          for (let inner = 0; inner < column; inner++) {
            factorAdjoint[own + inner] -= rest * factor[other + inner];
            factorAdjoint[other + inner] -= rest * factor[own + inner];
          }
        }
      }
    },
  };
}

/** L⁻¹ B, in the shape of `right`, which is [n] or [n, k]. The upper triangle of L is ignored. */
export function solveLower(factor: Container, right: Container): Container {
  const size = squareSize(factor, 'a division');
  requireSameShape([size], [right.shape[0]], 'The two sides of the division');
  const block = substitutionBlock(size, right.shape[1] ?? 1);
  return new Container(right.shape, applyBlock(block, factor.items.concat(right.items)));
}

/** Its inputs are L and then B. */
function substitutionBlock(size: number, width: number): Block {
  const right = size * size;
  return {
    outputs: size * width,
    operations: size * size * width,
    forward(inputs, solution): void {
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < width; column++) {
          let rest = inputs[right + row * width + column];
          for (let inner = 0; inner < row; inner++)
            rest -= inputs[row * size + inner] * solution[inner * width + column];
          solution[row * width + column] = rest / inputs[row * size + row];
        }
      }
    },
    backward(inputs, solution, solutionAdjoint, adjoint): void {
      for (let row = size - 1; row >= 0; row--) {
        for (let column = 0; column < width; column++) {
          const rest = solutionAdjoint[row * width + column] / inputs[row * size + row];
          adjoint[right + row * width + column] = rest;
          for (let inner = 0; inner <= row; inner++) {
            adjoint[row * size + inner] -= rest * solution[inner * width + column];
            solutionAdjoint[inner * width + column] -= rest * inputs[row * size + inner];
          }
        }
      }
    },
  };
}
