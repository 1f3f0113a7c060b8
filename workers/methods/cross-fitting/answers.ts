import type { Arrays } from '../../../shared/arrays.ts';
import type { Work } from '../../numeric/minimise.ts';
import { normalQuantile } from '../../numeric/normal.ts';
import { Random } from '../../numeric/random.ts';
import type { ClassMixture, ComponentBlock, Mixture } from '../../predictive/mixture.ts';
import { classProbabilities } from '../../predictive/per-row.ts';
import type { Inputs, LoadedPosterior } from '../contract.ts';
import { type Head, outputsOf } from './lesson.ts';

/**
 * A mixture as plain arrays with the rows first, so that a checkpoint can hold it. For classes it is `probabilities`.
 * For a target it is one draw of Gaussians in standard units, under the names of a `ComponentBlock`.
 */
export type Answers = Record<string, Float64Array>;
export type Answerer = (inputs: Inputs) => Answers;

export function toMixture(answers: Arrays, rows: number, head: Head): Mixture {
  if (head.task === 'classification') return equalDraws(Float64Array.from(answers.probabilities), rows, head.classes);
  const inUnits = (name: string, offset = 0): Float64Array =>
    new Float64Array(answers[name]).map((value) => offset + head.scale * value);
  const block: ComponentBlock = {
    family: 'gaussian',
    share: 1,
    draws: 1,
    parts: answers.location.length / rows,
    location: inUnits('location', head.centre),
    scale: inUnits('scale'),
    ...(answers.locationStd && { locationStd: inUnits('locationStd') }),
    ...(answers.weight && { weight: new Float64Array(answers.weight) }),
  };
  return { task: 'regression', rows, targets: [[block]] };
}

export function equalDraws(probabilities: Float64Array, rows: number, classes: number): ClassMixture {
  const draws = probabilities.length / (rows * classes);
  return { task: 'classification', rows, classes, shares: new Float64Array(draws).fill(1 / draws), probabilities };
}

/** A posterior that runs in plain float64, and so holds nothing on a device. */
export function asLoaded(answerer: Answerer, head: Head): LoadedPosterior {
  return { predict: async (inputs) => toMixture(answerer(inputs), inputs.rows, head), dispose: async () => {} };
}

const ROWS_BETWEEN_PAUSES = 256;
const OPERATIONS_FOR_A_ROW = 30_000;

/** Answers for some of the rows. The draws of a class mixture are averaged, since only its score is wanted. */
export function* answerRows(answer: (rows: Int32Array) => Answers, rows: Int32Array, head: Head): Work<Answers> {
  const all: Answers = {};
  for (let first = 0; first < rows.length; first += ROWS_BETWEEN_PAUSES) {
    const some = rows.subarray(first, first + ROWS_BETWEEN_PAUSES);
    const answers = answer(some);
    if (head.task === 'classification') {
      answers.probabilities = classProbabilities(equalDraws(answers.probabilities, some.length, head.classes));
    }
    for (const [name, values] of Object.entries(answers)) {
      const width = values.length / some.length;
      all[name] ??= new Float64Array(rows.length * width);
      all[name].set(values, first * width);
    }
    yield some.length * OPERATIONS_FOR_A_ROW;
  }
  return all;
}

/** Turns logits into probabilities, in place. */
export function softmax(values: Float64Array, start = 0, count: number = values.length): Float64Array {
  let largest = Number.NEGATIVE_INFINITY;
  for (let index = start; index < start + count; index++) largest = Math.max(largest, values[index]);
  let total = 0;
  for (let index = start; index < start + count; index++) {
    values[index] = Math.exp(values[index] - largest);
    total += values[index];
  }
  for (let index = start; index < start + count; index++) values[index] /= total;
  return values;
}

const LOGIT_DRAWS = 16;

/**
 * Draws of class probabilities from independent Gaussian beliefs about logits. The draws are a fixed Latin hypercube,
 * so a row always gets the same answer. With two classes, the first one's logit is zero.
 * @returns a function from means and standard deviations, both [rows, outputs], to [rows, draws, classes]
 */
export function logitSampler(
  classes: number,
  draws = LOGIT_DRAWS,
): (means: Float64Array, stds: Float64Array) => Float64Array {
  const outputs = outputsOf({ task: 'classification', classes });
  const normals = Array.from({ length: outputs }, (_, output) =>
    Float64Array.from(new Random('logits', output).permutation(draws), (rank) => normalQuantile((rank + 0.5) / draws)),
  );
  return (means, stds) => {
    const rows = means.length / outputs;
    const probabilities = new Float64Array(rows * draws * classes);
    for (let row = 0, start = 0; row < rows; row++) {
      for (let draw = 0; draw < draws; draw++, start += classes) {
        for (let output = 0, cell = row * outputs; output < outputs; output++, cell++) {
          probabilities[start + classes - outputs + output] = means[cell] + stds[cell] * normals[output][draw];
        }
        softmax(probabilities, start, classes);
      }
    }
    return probabilities;
  };
}
