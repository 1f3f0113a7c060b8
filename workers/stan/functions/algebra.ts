/** Products, divisions and other functions of matrices. */
import { spend } from '../limits.ts';
import { add, dot, exp, multiply, sum } from '../tape/arithmetic.ts';
import type { Real } from '../tape/trace.ts';
import { type Container, isScalar, itemsOf, requireSameShape, type Value, vectorOf, zipValues } from '../values.ts';
import type { Builtin, Call } from './contract.ts';
import { logDeterminant, solve } from './elimination.ts';
import { cholesky, solveLower } from './factorisations.ts';
import { asMatrix, asType, diagonalOf, entry, identity, matrixOf, rowsOf, squareSize, transposed } from './matrices.ts';
import { matrixProduct } from './product.ts';

/** A function of matrices, which then takes and gives vectors too. */
function onMatrices(compute: (first: Container, second: Container) => Container): Builtin {
  return (args, { type, argumentTypes }) => {
    const [first, second = first] = args.map((value, place) => asMatrix(value, argumentTypes[place]));
    return asType(compute(first, second), type);
  };
}

function product(args: Value[], call: Call): Value {
  if (args.some(isScalar)) return zipValues(args[0], args[1], multiply, 'The arguments of *');
  return onMatrices(matrixProduct)(args, call);
}

function dotProduct([left, right = left]: Value[]): Real {
  requireSameShape([itemsOf(left).length], [itemsOf(right).length], 'The arguments of dot_product');
  spend(itemsOf(left).length);
  return dot(itemsOf(left), itemsOf(right));
}

function dotsAlong(lines: (matrix: Container) => Real[][]): Builtin {
  return onMatrices((left, right) => {
    requireSameShape(left.shape, right.shape, 'The arguments of the dot products');
    spend(left.items.length);
    const others = lines(right);
    return vectorOf(lines(left).map((line, index) => dot(line, others[index])));
  });
}

const rowDots = dotsAlong(rowsOf);
const columnDots = dotsAlong((matrix) => rowsOf(transposed(matrix)));

/** Multiplies each row (axis 0) or each column (axis 1) by its own factor. */
function scaled(matrix: Container, { items: factors }: Container, axis: 0 | 1): Container {
  requireSameShape([matrix.shape[axis]], [factors.length], 'The matrix and the diagonal');
  const [rows, columns] = matrix.shape;
  return matrixOf(rows, columns, (row, column) => multiply(entry(matrix, row, column), factors[axis ? column : row]));
}

function addDiagonal([value, diagonal]: Value[]): Container {
  const matrix = value as Container;
  const { items } = zipValues(vectorOf(diagonalOf(matrix)), diagonal, add, 'The diagonals of add_diag') as Container;
  const [rows, columns] = matrix.shape;
  return matrixOf(rows, columns, (row, column) => (row === column ? items[row] : entry(matrix, row, column)));
}

const crossProduct = (left: Container, right: Container): Container => matrixProduct(transposed(left), right);
const outerSquare = (matrix: Container): Container => matrixProduct(matrix, transposed(matrix));
const identityLike = ({ shape }: Container): Container => identity(shape[0]);

function lowerTriangle(matrix: Container): Container {
  return matrixOf(matrix.shape[0], matrix.shape[1], (row, column) => (column > row ? 0 : entry(matrix, row, column)));
}

/** A⁻¹ B = L⁻ᵀ L⁻¹ B */
function solvePositive(matrix: Container, right: Container): Container {
  const factor = cholesky(matrix);
  return crossProduct(solveLower(factor, identityLike(factor)), solveLower(factor, right));
}

function determinant([matrix]: Value[]): Real {
  const { logSize, sign } = logDeterminant(matrix as Container);
  return multiply(sign, exp(logSize));
}

function trace([matrix]: Value[]): Real {
  squareSize(matrix as Container, 'a trace');
  return sum(diagonalOf(matrix as Container));
}

export const ALGEBRA = {
  multiply: product,
  transpose: onMatrices(transposed),
  dot_product: dotProduct,
  dot_self: dotProduct,
  rows_dot_product: rowDots,
  rows_dot_self: rowDots,
  columns_dot_product: columnDots,
  columns_dot_self: columnDots,
  add_diag: addDiagonal,
  diag_pre_multiply: onMatrices((factors, matrix) => scaled(matrix, factors, 0)),
  diag_post_multiply: onMatrices((matrix, factors) => scaled(matrix, factors, 1)),
  quad_form_diag: onMatrices((matrix, factors) => scaled(scaled(matrix, factors, 0), factors, 1)),
  quad_form: onMatrices((matrix, sides) => crossProduct(sides, matrixProduct(matrix, sides))),
  crossprod: onMatrices(crossProduct),
  tcrossprod: onMatrices(outerSquare),
  multiply_lower_tri_self_transpose: onMatrices((matrix) => outerSquare(lowerTriangle(matrix))),
  cholesky_decompose: onMatrices(cholesky),
  inverse: onMatrices((matrix) => solve(matrix, identityLike(matrix))),
  inverse_spd: onMatrices((matrix) => solvePositive(matrix, identityLike(matrix))),
  mdivide_left: onMatrices(solve),
  mdivide_right: onMatrices((left, matrix) => transposed(solve(transposed(matrix), transposed(left)))),
  mdivide_left_spd: onMatrices(solvePositive),
  mdivide_left_tri_low: onMatrices(solveLower),
  mdivide_right_tri_low: onMatrices((left, factor) => matrixProduct(left, solveLower(factor, identityLike(factor)))),
  trace,
  determinant,
  log_determinant: ([matrix]) => logDeterminant(matrix as Container).logSize,
} satisfies Record<string, Builtin>;
