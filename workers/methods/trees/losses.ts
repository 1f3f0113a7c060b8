import { clamp, mean } from '../../numeric/statistics.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { labelOf } from '../cross-fitting/lesson.ts';

/** What boosting reduces. Scores, slopes and curvatures are all [rows of the table, outputs]. */
export interface Loss {
  outputs: number;
  /** The best constant scores for these rows. */
  start(rows: Int32Array): number[];
  /** Writes the negative gradient and the curvature for these rows. */
  derive(scores: Float64Array, rows: Int32Array, slopes: Float64Array, curvatures: Float64Array): void;
  /** The sum, over these rows, of the error by which to stop. */
  error(scores: Float64Array, rows: Int32Array): number;
}

/** A residual pulls no harder than one of this many standard deviations. */
const HUBER_LIMIT = 3;

export function locationLoss(observed: Float64Array): Loss {
  return {
    outputs: 1,
    start: (rows) => [mean(Float64Array.from(rows, (row) => observed[row]))],
    derive(scores, rows, slopes, curvatures): void {
      let squares = 0;
      for (let index = 0; index < rows.length; index++) squares += (observed[rows[index]] - scores[rows[index]]) ** 2;
      const limit = HUBER_LIMIT * Math.sqrt(squares / rows.length);
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index];
        slopes[row] = clamp(observed[row] - scores[row], -limit, limit);
        curvatures[row] = 1;
      }
    },
    // Between squared and absolute error, so that a few outliers do not decide when to stop.
    error: (scores, rows) =>
      rows.reduce((total, row) => {
        const size = Math.abs(observed[row] - scores[row]);
        return total + size * Math.sqrt(size);
      }, 0),
  };
}

const LARGEST_RATIO = 6;

/** The score is the logarithm of the mean of `sizes`, by the likelihood of an exponential distribution. */
export function spreadLoss(sizes: Float64Array): Loss {
  return {
    outputs: 1,
    start: (rows) => [Math.log(mean(Float64Array.from(rows, (row) => sizes[row])))],
    derive(scores, rows, slopes, curvatures): void {
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index];
        slopes[row] = Math.min(LARGEST_RATIO, sizes[row] * Math.exp(-scores[row])) - 1;
        curvatures[row] = 1;
      }
    },
    error: (scores, rows) =>
      rows.reduce((total, row) => {
        const ratio = sizes[row] * Math.exp(-scores[row]);
        return (
          total + scores[row] + (ratio < LARGEST_RATIO ? ratio : LARGEST_RATIO * (1 + Math.log(ratio / LARGEST_RATIO)))
        );
      }, 0),
  };
}

/** Fills `probabilities` [classes] from a row's scores. With two classes, the first one's score is zero. */
export function probabilitiesOf(scores: Float64Array, row: number, probabilities: Float64Array): Float64Array {
  const classes = probabilities.length;
  if (classes === 2) {
    probabilities[0] = 0;
    probabilities[1] = scores[row];
  } else {
    for (let label = 0; label < classes; label++) probabilities[label] = scores[row * classes + label];
  }
  return softmax(probabilities);
}

export function classLoss(labels: Float64Array, classes: number): Loss {
  const outputs = classes === 2 ? 1 : classes;
  const probabilities = new Float64Array(classes);
  return {
    outputs,
    start(rows): number[] {
      const counts = new Array<number>(classes).fill(0.5);
      for (const row of rows) counts[labels[row]]++;
      return classes === 2 ? [Math.log(counts[1] / counts[0])] : counts.map(Math.log);
    },
    derive(scores, rows, slopes, curvatures): void {
      for (const row of rows) {
        probabilitiesOf(scores, row, probabilities);
        for (let output = 0; output < outputs; output++) {
          const label = labelOf(output, outputs);
          slopes[row * outputs + output] = Number(label === labels[row]) - probabilities[label];
          curvatures[row * outputs + output] = probabilities[label] * (1 - probabilities[label]);
        }
      }
    },
    error: (scores, rows) =>
      rows.reduce((total, row) => total - Math.log(probabilitiesOf(scores, row, probabilities)[labels[row]]), 0),
  };
}
