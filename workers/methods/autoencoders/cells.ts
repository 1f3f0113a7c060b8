/**
 * The distribution of a row's cells given its code. A level is drawn from a softmax. A number is a logistic variable
 * of which an interval is known: a sliver for a measurement, one step for a count, and a whole tail for a value at a
 * bound. So one formula covers them all, and gives a Bernoulli pixel where the two bounds are the only values.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { sum } from '../../numeric/statistics.ts';
import { perceptron } from '../implicit/perceptron.ts';
import type { Decoder, Latent } from './contract.ts';

export interface CellLayout {
  numbers: number;
  /** For each category, the share of the rows at each level. */
  shares: number[][];
}

/** A number on a scale of about unit spread. Its log-likelihood is `offset` plus the log probability of its interval. */
export interface NumberCell {
  value: number;
  lower: number;
  upper: number;
  offset: number;
}

/** `null` is a missing cell. */
export interface Cells {
  numbers: (NumberCell | null)[];
  levels: (number | null)[];
}

/** A row holds each number's value, lower end, upper end, width and offset; the levels one-hot; and which cells it has. */
const PLANES = 5;
/** Keeps the likelihood bounded where one column is a function of others. */
const LEAST_SCALE = 0.003;
/** Well under the columns' own spread, so that codes pay from the start and the posterior does not collapse. */
const FIRST_SCALE = 0.2;
/** Logits stay within this, so that their exponentials can be summed as they are. */
const LARGEST_LOGIT = 20;
const HIDING = { shareOfRows: 0.3, mostOfCells: 0.7 };

/** [rows, width] */
export function packRows({ numbers, shares }: CellLayout, rows: Cells[]): Float32Array {
  const width = widthOf({ numbers, shares });
  const packed = new Float32Array(rows.length * width);
  for (const [index, cells] of rows.entries()) {
    const row = packed.subarray(index * width, (index + 1) * width);
    const present = row.subarray(width - numbers - shares.length);
    for (const [place, cell] of cells.numbers.entries()) {
      const planes = cell
        ? [cell.value, cell.lower, cell.upper, cell.upper - cell.lower, cell.offset]
        : [0, 0, 1, 1, 0];
      for (let plane = 0; plane < PLANES; plane++) row[plane * numbers + place] = planes[plane];
      present[place] = Number(cell !== null);
    }
    let start = PLANES * numbers;
    for (const [place, level] of cells.levels.entries()) {
      if (level !== null) row[start + level] = 1;
      present[numbers + place] = Number(level !== null);
      start += shares[place].length;
    }
  }
  return packed;
}

/** Its outputs are the numbers' locations, their scales, and the log probabilities of the levels. */
export function cellDecoder(
  layout: CellLayout,
  { codeSize, codeScale = 1 }: Pick<Latent, 'codeSize' | 'codeScale'>,
  hidden: readonly number[],
): Decoder {
  const { numbers, shares } = layout;
  const [levels, cells, width] = [shares.flat().length, numbers + shares.length, widthOf(layout)];
  const network = perceptron({ inputs: codeSize, hidden, outputs: 2 * numbers + levels, hasShortcut: true });
  const partsOf = (rows: Tensor): Tensor[] =>
    splitLast(rows, [...Array(PLANES).fill(numbers), levels, numbers, shares.length]);
  /** [categories, levels]: 1 where the level is the category's. */
  const owners = (): Tensor =>
    tf.tensor(shares.map((_, own) => shares.flatMap((each, other) => each.map(() => Number(own === other)))));
  const overLevels = (perCategory: Tensor): Tensor => tf.matMul(perCategory, owners());

  function logProbabilities(raw: Tensor): Tensor {
    const centred = tf.add(raw, tf.tensor(shares.flat().map(Math.log)));
    const logits = tf.mul(tf.tanh(tf.div(centred, LARGEST_LOGIT)), LARGEST_LOGIT);
    return tf.sub(logits, overLevels(tf.log(tf.matMul(tf.exp(logits), owners(), false, true))));
  }

  return {
    width,
    start: (random) => network.start(random, { outputScale: 0.3 }),
    inputsOf(rows): Tensor {
      const [values, , , , , oneHot, hasNumber, hasLevel] = partsOf(rows);
      const ofNumbers = values ? [tf.mul(values, hasNumber), tf.sub(1, hasNumber)] : [];
      const ofLevels = oneHot ? [tf.mul(oneHot, overLevels(hasLevel)), tf.sub(1, hasLevel)] : [];
      return tf.concat([...ofNumbers, ...ofLevels], 1);
    },
    apply(weights, codes): Tensor {
      const [location, rawScale, logits] = splitLast(network.apply(weights, tf.mul(codes, codeScale)), [
        numbers,
        numbers,
        levels,
      ]);
      const ofNumbers = location ? [location, scaleFrom(rawScale)] : [];
      const outputs = tf.concat(logits ? [...ofNumbers, logProbabilities(logits)] : ofNumbers, 1);
      return tf.reshape(outputs, [...codes.shape.slice(0, -1), -1]);
    },
    logLikelihood(outputs, rows): Tensor {
      const [location, scale, logProbability] = splitLast(outputs, [numbers, numbers, levels]);
      const [, lower, upper, span, offset, oneHot, hasNumber, hasLevel] = partsOf(rows);
      const overDraws = (part: Tensor): Tensor => tf.expandDims(part, 1);
      const terms: Tensor[] = [];
      if (location) {
        const logMass = logisticLogMass([lower, upper, span].map(overDraws), location, scale);
        terms.push(tf.mul(tf.add(logMass, overDraws(offset)), overDraws(hasNumber)));
      }
      if (oneHot) terms.push(tf.mul(logProbability, overDraws(tf.mul(oneHot, overLevels(hasLevel)))));
      return terms.map((term) => tf.sum(term, 2)).reduce((first, second) => tf.add(first, second));
    },
    hide(row: Float32Array, random: Random): void {
      if (random.uniform() > HIDING.shareOfRows) return;
      const rate = HIDING.mostOfCells * random.uniform();
      for (let place = width - cells; place < width; place++) if (random.uniform() < rate) row[place] = 0;
    },
  };
}

/** How many numbers the encoder reads: each value, each level, and whether each cell is missing. */
export function inputCount({ numbers, shares }: CellLayout): number {
  return 2 * numbers + sum(shares.map(({ length }) => length + 1));
}

export function widthOf({ numbers, shares }: CellLayout): number {
  return (PLANES + 1) * numbers + sum(shares.map(({ length }) => length + 1));
}

function scaleFrom(raw: Tensor): Tensor {
  return tf.add(tf.softplus(tf.add(raw, Math.log(Math.expm1(FIRST_SCALE)))), LEAST_SCALE);
}

/** σ(b) - σ(a) is σ(b) σ(-a) (1 - exp(a - b)), which does not cancel for a narrow interval or a far one. */
function logisticLogMass([lower, upper, width]: Tensor[], location: Tensor, scale: Tensor): Tensor {
  const precision = tf.reciprocal(scale);
  const below = tf.softplus(tf.mul(tf.sub(location, upper), precision));
  const above = tf.softplus(tf.mul(tf.sub(lower, location), precision));
  return tf.sub(tf.log(tf.neg(tf.expm1(tf.mul(tf.neg(width), precision)))), tf.add(below, above));
}

/** Along the last axis. A part of size 0 is left undefined, since a program holds no empty tensor. */
function splitLast(whole: Tensor, sizes: number[]): Tensor[] {
  const parts = tf.split(whole, sizes.filter(Boolean), whole.rank - 1);
  let next = 0;
  return sizes.map((size) => (size > 0 ? parts[next++] : undefined) as Tensor);
}
