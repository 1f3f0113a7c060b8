// The test of Qu, Fan and Vemuri's Algorithm 1. The statistic is the sum of the matrix B = n w_i w_j H_ij, and under
// the hypothesis it is distributed as Σ λ χ², over the eigenvalues λ of B.
import type { GoodnessOfFit } from '../../../shared/contracts/rotations.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, gram, rowOf, solveLower } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { drawGamma } from '../../numeric/sampling.ts';
import { argMax, countBelow, sortedQuantile, sum } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import type { KernelCloud } from './estimator.ts';
import type { FittedLaw } from './fit-law.ts';
import { effectiveCount } from './group.ts';
import { type Law, scoresOf } from './laws.ts';
import { inSteps, type PairSums } from './pair-sums.ts';
import { SteinKernel } from './stein-kernel.ts';

type Entries = (row: number, column: number) => number;

export interface Hypothesis {
  law: Law;
  /** If the law was fitted to these points, and the test is to allow for that. */
  fit?: Pick<FittedLaw, 'design' | 'factor' | 'alignments'>;
}

/** Eigenvalues that are found one by one. The others are small and many, so their mean and variance describe them. */
const LEADING = 48;

export async function testFit(
  cloud: KernelCloud,
  hypothesis: Hypothesis,
  draws: number,
  driver: Driver,
): Promise<GoodnessOfFit> {
  const rows = cloud.weights.length;
  const entries = entriesOf(cloud, hypothesis);
  const operations = 20 + cloud.size ** 3 + (hypothesis.fit?.design.parameters ?? 0);
  const [total, squares] = await inSteps(momentsOf(entries, rows, operations), driver);
  const statistic = Math.max(0, total);
  const diagonal = cloud.weights.map((_, row) => entries(row, row));
  const leading = leadingEigenvalues(entries, diagonal);
  const rest = { mean: sum(diagonal) - sum(leading), variance: 2 * (squares - dot(leading, leading)) };
  const random = driver.random('null');
  const sorted = new Float64Array(draws).map(() => drawNull(leading, rest, random)).sort();
  const [q90, q95, q99] = [0.9, 0.95, 0.99].map((probability) => sortedQuantile(sorted, probability));
  const pValue = (1 + draws - countBelow(sorted, statistic)) / (1 + draws);
  return { statistic, pValue, criticalValues: { q90, q95, q99 } };
}

/** A fit removes the part of the discrepancy that its parameters can reach, so that part is projected out of H. */
function entriesOf(cloud: KernelCloud, { law, fit }: Hypothesis): Entries {
  const { weights } = cloud;
  const stein = new SteinKernel(cloud, scoresOf(law, cloud));
  const count = effectiveCount(weights);
  const parameters = fit?.design.parameters ?? 0;
  const whitened = fit ? solveLower(fit.factor, parameters, fit.alignments.slice()) : new Float64Array();
  const reached = Array.from(weights, (_, row) => rowOf(whitened, parameters, row));
  return (row, column) =>
    count * weights[row] * weights[column] * (stein.between(row, column) - dot(reached[row], reached[column]));
}

/** The sum of a symmetric matrix, and of its squares. */
function momentsOf(entries: Entries, rows: number, operations: number): PairSums<Float64Array> {
  return {
    rows,
    operations,
    length: 2,
    read: (totals) => totals,
    add(totals, { from, to }): void {
      for (let row = from; row < to; row++) {
        for (let column = 0; column <= row; column++) {
          const entry = entries(row, column);
          const copies = column === row ? 1 : 2;
          totals[0] += copies * entry;
          totals[1] += copies * entry * entry;
        }
      }
    },
  };
}

/** Those of a pivoted Cholesky approximation, which reads only a few columns. */
function leadingEigenvalues(entries: Entries, diagonal: Float64Array): Float64Array {
  const rest = diagonal.slice();
  const negligible = 1e-9 * sum(diagonal);
  const columns: Float64Array[] = [];
  for (let pivot = argMax(rest); columns.length < LEADING && rest[pivot] > negligible; pivot = argMax(rest)) {
    const root = Math.sqrt(rest[pivot]);
    const column = rest.map((_, row) => {
      let entry = entries(row, pivot);
      for (const earlier of columns) entry -= earlier[row] * earlier[pivot];
      return entry / root;
    });
    for (const [row, value] of column.entries()) rest[row] -= value ** 2;
    columns.push(column);
  }
  if (columns.length === 0) return new Float64Array();
  return symmetricEigen(gram(concatenate(columns), columns.length), columns.length).values;
}

function drawNull(leading: Float64Array, rest: { mean: number; variance: number }, random: Random): number {
  const { mean, variance } = rest;
  let total = mean > 0 && variance > 0 ? (variance / mean) * drawGamma(random, mean ** 2 / variance) : 0;
  for (const value of leading) total += value * random.normal() ** 2;
  return total;
}
