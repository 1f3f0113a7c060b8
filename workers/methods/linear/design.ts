import { dot, gram } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import { everyRow, type Lesson, labelOf, outputsOf } from '../cross-fitting/lesson.ts';

/** The chosen inputs and then a column of ones. */
export interface Design {
  rows: number;
  size: number;
  /** [rows, size] */
  values: Float64Array;
}

export const ROWS_AT_ONCE = 256;

export function designOf({ width, values }: Inputs, rows: Int32Array, columns: Int32Array): Design {
  const size = columns.length + 1;
  const design = new Float64Array(rows.length * size).fill(1);
  for (let index = 0; index < rows.length; index++) {
    const start = rows[index] * width;
    for (let column = 0; column < columns.length; column++)
      design[index * size + column] = values[start + columns[column]];
  }
  return { rows: rows.length, size, values: design };
}

/** Xᵀ diag(weight) X */
export function* weightedGram({ rows, size, values }: Design, weight: (row: number) => number): Work<Float64Array> {
  const total = new Float64Array(size * size);
  for (let first = 0; first < rows; first += ROWS_AT_ONCE) {
    const count = Math.min(ROWS_AT_ONCE, rows - first);
    const transposed = new Float64Array(size * count);
    for (let row = 0; row < count; row++) {
      const root = Math.sqrt(weight(first + row));
      for (let column = 0; column < size; column++)
        transposed[column * count + row] = root * values[(first + row) * size + column];
    }
    const part = gram(transposed, size);
    for (let index = 0; index < total.length; index++) total[index] += part[index];
    yield count * size * size;
  }
  return total;
}

/**
 * The `most` inputs that are most correlated, over these rows, with the target or a class (Fan and Lv, "Sure
 * independence screening for ultrahigh dimensional feature space").
 */
export function* screenInputs({ problem, head, observed }: Lesson, rows: Int32Array, most: number): Work<Int32Array> {
  const { width, values } = problem.inputs;
  if (width <= most) return everyRow(width);
  const outputs = outputsOf(head);
  const relevance = new Float64Array(width);
  const responses = Array.from({ length: outputs }, (_, output) =>
    centred(
      Float64Array.from(rows, (row) =>
        head.task === 'regression' ? observed[row] : Number(observed[row] === labelOf(output, outputs)),
      ),
    ),
  );
  for (let column = 0; column < width; column++) {
    const input = centred(new Float64Array(rows.length).map((_, index) => values[rows[index] * width + column]));
    const squares = dot(input, input);
    for (const response of responses) relevance[column] += squares > 0 ? dot(input, response) ** 2 / squares : 0;
    yield rows.length * (20 + outputs);
  }
  return everyRow(width)
    .sort((first, second) => relevance[second] - relevance[first])
    .slice(0, most)
    .sort();
}

function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}
