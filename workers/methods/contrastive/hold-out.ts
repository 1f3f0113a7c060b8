/** Judging a generator by simulations that it has not seen. */
import type { Random } from '../../numeric/random.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import { type Generate, type GeneratorShape, generatorInputs } from './generator.ts';

export interface HoldOut {
  rows: number;
  /** [rows, width] */
  conditions: Float32Array;
  /** [rows, dimension], in the generator's coordinates. */
  truths: Float32Array;
}

export interface Judge {
  /** [rows], lower is better. The noise is the same in every call, so that two generators' scores can be paired. */
  energyScores(weights: Float32Array): Promise<Float32Array>;
  /** [dimension]: how often the central 90% of the draws holds the truth. */
  coverages(weights: Float32Array): Promise<number[]>;
}

export const NOMINAL_COVERAGE = 0.9;
const SCORED_DRAWS = 12;
/** A truth then has one of 20 equally likely ranks, of which the outer two are a tenth. */
const RANKED_DRAWS = 19;

export function judgeBy(
  { rows, conditions, truths }: HoldOut,
  shape: GeneratorShape,
  generate: Generate,
  random: Random,
): Judge {
  const { dimension } = shape;
  const [scored, ranked] = [SCORED_DRAWS, RANKED_DRAWS].map((draws) => {
    const cases = Int32Array.from({ length: rows * draws }, (_, place) => Math.floor(place / draws));
    return generatorInputs(shape, conditions, cases, random);
  });
  const split = (values: Float32Array, parts: number): Float32Array[] =>
    Array.from({ length: parts }, (_, part) =>
      values.subarray((part * values.length) / parts, ((part + 1) * values.length) / parts),
    );
  const truthOf = split(truths, rows);
  return {
    async energyScores(weights): Promise<Float32Array> {
      const drawn = split(await generate(weights, scored), rows);
      return Float32Array.from(drawn, (draws, row) => energyScore(split(draws, SCORED_DRAWS), truthOf[row]));
    },
    async coverages(weights): Promise<number[]> {
      const drawn = split(await generate(weights, ranked), rows);
      const isHeld = (row: number, axis: number): number => {
        const rank = drawn[row].filter(
          (value, place) => place % dimension === axis && value < truthOf[row][axis],
        ).length;
        return Number(rank > 0 && rank < RANKED_DRAWS);
      };
      return Array.from({ length: dimension }, (_, axis) => mean(drawn.map((_, row) => isHeld(row, axis))));
    },
  };
}

/** Whether some rows' scores are worse than their best ones by more than a standard error. */
export function isWorse(scores: Float32Array, best: Float32Array): boolean {
  const differences = scores.map((score, row) => score - best[row]);
  return !(mean(differences) <= Math.sqrt(variance(differences) / differences.length));
}

/** E|z - truth| - E|z - z'| / 2 (Gneiting and Raftery, "Strictly Proper Scoring Rules, Prediction, and Estimation"). */
function energyScore(draws: Float32Array[], truth: Float32Array): number {
  let score = 0;
  for (const [index, draw] of draws.entries()) {
    score += distance(draw, truth);
    for (let other = 0; other < index; other++) score -= distance(draw, draws[other]) / (draws.length - 1);
  }
  return score / draws.length;
}

function distance(first: Float32Array, second: Float32Array): number {
  let squares = 0;
  for (let axis = 0; axis < first.length; axis++) squares += (first[axis] - second[axis]) ** 2;
  return Math.sqrt(squares);
}
