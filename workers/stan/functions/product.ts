import { Mistake } from '../faults.ts';
import { spend } from '../limits.ts';
import { dot } from '../tape/arithmetic.ts';
import type { Block } from '../tape/operations.ts';
import { applyBlock } from '../tape/record.ts';
import { Container, sizeOf } from '../values.ts';
import { matrixOf, rowsOf, transposed } from './matrices.ts';

/** Up to this many multiplications, single operations cost less than a block. */
const SMALL = 16;

export function matrixProduct(left: Container, right: Container): Container {
  const [[rows, inner], [depth, columns]] = [left.shape, right.shape];
  if (inner !== depth)
    throw new Mistake(
      `Sizes ${rows} by ${inner} and ${depth} by ${columns} cannot be multiplied: ${inner} must equal ${depth}.`,
    );
  const work = sizeOf([rows, columns]) * inner;
  // Data times a vector of parameters is linear, and so can merge with the sums around it.
  const isLinear = Math.min(rows, columns) === 1 && (isData(left) || isData(right));
  if (work > SMALL && !isLinear)
    return new Container(
      [rows, columns],
      applyBlock(productBlock(rows, inner, columns), left.items.concat(right.items)),
    );
  spend(work);
  const [leftRows, rightColumns] = [rowsOf(left), rowsOf(transposed(right))];
  return matrixOf(rows, columns, (row, column) => dot(leftRows[row], rightColumns[column]));
}

function isData({ items }: Container): boolean {
  return items.every((item) => typeof item === 'number');
}

/** Its inputs are the left matrix and then the right. */
function productBlock(rows: number, depth: number, columns: number): Block {
  const right = rows * depth;
  return {
    outputs: rows * columns,
    operations: 2 * rows * depth * columns,
    forward(inputs, product): void {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          let total = 0;
          for (let inner = 0; inner < depth; inner++)
            total += inputs[row * depth + inner] * inputs[right + inner * columns + column];
          product[row * columns + column] = total;
        }
      }
    },
    backward(inputs, _, productAdjoint, adjoint): void {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const weight = productAdjoint[row * columns + column];
          for (let inner = 0; inner < depth; inner++) {
            adjoint[row * depth + inner] += weight * inputs[right + inner * columns + column];
            adjoint[right + inner * columns + column] += weight * inputs[row * depth + inner];
          }
        }
      }
    },
  };
}
