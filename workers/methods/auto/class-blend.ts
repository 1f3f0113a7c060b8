/** For classes, a blend is a weighted sum of the members' log probabilities. */
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { sum } from '../../numeric/statistics.ts';
import { poolMixtures } from '../../predictive/combine.ts';
import type { ClassMixture } from '../../predictive/mixture.ts';
import { classProbabilities } from '../../predictive/per-row.ts';
import { softmax } from '../cross-fitting/answers.ts';
import type { Fitted } from './fit-blend.ts';

/** It is JSON. */
export interface ClassBlend {
  /** [members]: their sum is the blend's sharpness. */
  powers: number[];
  /** [classes] */
  offsets: number[];
}

/** No member can veto a class by more than this. */
const LEAST_PROBABILITY = 1e-5;
/** Each power has a gamma prior of this shape, whose mode in the logarithm is an equal share. */
const POWER_PRIOR_SHAPE = 0.7;
const OFFSET_STD = 0.15;

/** [rows, classes] */
export function logProbabilities(mixture: ClassMixture): Float64Array {
  return classProbabilities(mixture).map((probability) => Math.log(probability + LEAST_PROBABILITY));
}

function blendRow(
  { powers, offsets }: ClassBlend,
  opinions: Float64Array[],
  row: number,
  into: Float64Array,
): Float64Array {
  for (let label = 0; label < into.length; label++) {
    into[label] = offsets[label];
    for (let member = 0; member < powers.length; member++)
      into[label] += powers[member] * opinions[member][row * into.length + label];
  }
  return softmax(into);
}

/** @param opinions [members][rows, classes]: log probabilities */
export function* fitClassBlend(opinions: Float64Array[], labels: Float64Array): Work<Fitted<ClassBlend>> {
  const members = opinions.length;
  const classes = opinions[0].length / labels.length;
  const blendAt = (point: Float64Array): ClassBlend => ({
    powers: [...point.subarray(0, members)].map(Math.exp),
    offsets: [...point.subarray(members)],
  });

  function* likelihood(point: Float64Array): Work<Evaluated> {
    const blend = blendAt(point);
    const gradient = new Float64Array(point.length);
    const probabilities = new Float64Array(classes);
    let value = 0;
    for (let row = 0; row < labels.length; row++) {
      value -= Math.log(blendRow(blend, opinions, row, probabilities)[labels[row]]);
      for (let label = 0; label < classes; label++) {
        const error = probabilities[label] - Number(label === labels[row]);
        gradient[members + label] += error;
        for (let member = 0; member < members; member++)
          gradient[member] += error * blend.powers[member] * opinions[member][row * classes + label];
      }
      if (row % 1024 === 0) yield 1024 * 50 * classes;
    }
    return { value, gradient };
  }

  function* posterior(point: Float64Array): Work<Evaluated> {
    const total = yield* likelihood(point);
    for (const [index, own] of point.entries()) {
      const isPower = index < members;
      total.value += isPower ? POWER_PRIOR_SHAPE * (members * Math.exp(own) - own) : 0.5 * (own / OFFSET_STD) ** 2;
      total.gradient[index] += isPower ? POWER_PRIOR_SHAPE * (members * Math.exp(own) - 1) : own / OFFSET_STD ** 2;
    }
    return total;
  }

  const start = new Float64Array(members + classes).fill(-Math.log(members), 0, members);
  const best = yield* minimise(posterior, start, { evaluations: 60, tolerance: 0.005 + 5e-6 * labels.length });
  const model = blendAt(best);
  const score = -(yield* likelihood(best)).value / labels.length;
  return { model, weights: model.powers.map((power) => power / sum(model.powers)), score };
}

/** The members' draws, which carry the uncertainty, tilted until their average is the blend. */
export function applyClassBlend(blend: ClassBlend, members: ClassMixture[]): ClassMixture {
  const opinions = members.map(logProbabilities);
  const total = sum(blend.powers);
  const pooled = poolMixtures(
    members,
    blend.powers.map((power) => power / total),
  );
  const { rows, classes, shares, probabilities } = pooled;
  const wanted = new Float64Array(classes);
  const width = shares.length * classes;
  for (let row = 0; row < rows; row++) {
    tilt(probabilities.subarray(row * width, (row + 1) * width), shares, blendRow(blend, opinions, row, wanted));
  }
  return pooled;
}

const TILTS = 3;

/** A few rounds of proportional fitting, and then a last step that makes the average exact. `draws` is [draws, classes]. */
function tilt(draws: Float64Array, shares: Float64Array, wanted: Float64Array): void {
  const classes = wanted.length;
  const average = (): Float64Array =>
    classProbabilities({ task: 'classification', rows: 1, classes, shares, probabilities: draws });
  for (let cell = 0; cell < draws.length; cell++) draws[cell] += 1e-12;
  for (let round = 0; round < TILTS; round++) {
    const factors = average().map((probability, label) => (wanted[label] + 1e-100) / probability);
    for (let start = 0; start < draws.length; start += classes) {
      let total = 0;
      for (let label = 0; label < classes; label++) total += draws[start + label] * factors[label];
      for (let label = 0; label < classes; label++) draws[start + label] *= factors[label] / total;
    }
  }
  const reached = average();
  const kept = reached.reduce((least, probability, label) => Math.min(least, wanted[label] / probability), 1);
  for (let cell = 0; cell < draws.length; cell++) {
    draws[cell] = kept * draws[cell] + Math.max(0, wanted[cell % classes] - kept * reached[cell % classes]);
  }
}
