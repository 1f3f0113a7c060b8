/** Distributions of vectors. Each takes one vector or an array of them, wherever it takes a vector. */
import type { Random } from '../../numeric/random.ts';
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';
import { cholesky, solveLower } from '../functions/factorisations.ts';
import { logSumExp } from '../functions/log-sums.ts';
import { diagonalOf, matrixOf, rowsOf, squareSize } from '../functions/matrices.ts';
import { spend } from '../limits.ts';
import { add, dot, log, negate, subtract, sum } from '../tape/arithmetic.ts';
import { FINITE, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import { apply, linear } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, itemsOf, requireSameShape, shapeOf, type Value } from '../values.ts';
import { casesOf, demandEach, demandSimplex } from './checks.ts';
import type { Multivariate } from './contract.ts';
import { drawLogGamma } from './draws.ts';
import { LOG_GAMMA, LOG_POWER } from './parts.ts';

function lengthOf(vectors: Value): number {
  return shapeOf(vectors).slice(-1)[0];
}

/** One draw for each of `vectors`, in their shape. */
function drawFor(vectors: Value, name: string, draw: (vector: number[]) => Real[]): Value {
  const items = casesOf([vectors], [1], name).flatMap(([vector]) => draw(vector as number[]));
  return new Container(shapeOf(vectors), items);
}

function drawSimplex(random: Random, alpha: number[]): number[] {
  // The floor is met only by shapes below 1e-307, whose draws would otherwise all be -Infinity.
  const logs = alpha.map((shape) => drawLogGamma(random, Math.max(shape, 1e-300)));
  const logTotal = logSumExp(logs) as number;
  return logs.map((value) => Math.exp(value - logTotal));
}

export const dirichlet: Multivariate = {
  kind: 'multivariate',
  logDensity([thetas, alphas]): Real {
    requireSameShape([lengthOf(thetas)], [lengthOf(alphas)], 'The vectors of dirichlet');
    demandEach(itemsOf(alphas), POSITIVE, 'An element of alpha of dirichlet');
    const terms = casesOf([thetas, alphas], [1, 1], 'dirichlet').flatMap(([theta, alpha]) => {
      demandSimplex(theta, 'the outcome of dirichlet');
      return [
        apply(LOG_GAMMA, [sum(alpha)]),
        negate(sum(alpha.map((shape) => apply(LOG_GAMMA, [shape])))),
        ...alpha.map((shape, index) => (shape === 1 ? 0 : apply(LOG_POWER, [theta[index], shape]))),
      ];
    });
    return sum(terms);
  },
  draw(random, [alphas]): Value {
    demandEach(itemsOf(alphas), POSITIVE, 'An element of alpha of dirichlet');
    return drawFor(alphas, 'dirichlet', (alpha) => drawSimplex(random, alpha));
  },
};

/** @param factorOf gives the Cholesky factor of the covariance from the last argument */
function gaussian(name: string, factorOf: (matrix: Container) => Container): Multivariate {
  function checkedFactor(means: Value, matrix: Value): Container {
    const size = squareSize(matrix as Container, name);
    requireSameShape([lengthOf(means)], [size], `The mean and the matrix of ${name}`);
    demandEach(itemsOf(means), FINITE, `An element of mu of ${name}`);
    const factor = factorOf(matrix as Container);
    demandEach(diagonalOf(factor), POSITIVE, `The diagonal of the Cholesky factor in ${name}`);
    return factor;
  }
  return {
    kind: 'multivariate',
    logDensity([ys, means, matrix]): Real {
      const size = lengthOf(ys);
      requireSameShape([size], [lengthOf(means)], `The vectors of ${name}`);
      demandEach(itemsOf(ys), NOT_NAN, `An element of the outcome of ${name}`);
      const factor = checkedFactor(means, matrix);
      const cases = casesOf([ys, means], [1, 1], name);
      const residuals = matrixOf(size, cases.length, (row, at) => subtract(cases[at][0][row], cases[at][1][row]));
      const { items: whitened } = solveLower(factor, residuals);
      const logScale = sum(diagonalOf(factor).map(log));
      return linear([dot(whitened, whitened), logScale], [-0.5, -cases.length], -whitened.length * LOG_SQRT_TWO_PI);
    },
    draw(random, [means, matrix]): Value {
      const rows = rowsOf(checkedFactor(means, matrix));
      spend(itemsOf(means).length * rows.length);
      return drawFor(means, name, (mean) => {
        const noise = mean.map(() => random.normal());
        return rows.map((row, index) => add(mean[index], dot(row.slice(0, index + 1), noise)));
      });
    },
  };
}

export const multiNormal = gaussian('multi_normal', cholesky);
export const multiNormalCholesky = gaussian('multi_normal_cholesky', (factor) => factor);
