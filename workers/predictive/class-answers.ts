import type { ClassificationPrediction } from '../../shared/contracts/predictions.ts';
import type { Interval } from '../../shared/contracts/schema.ts';
import { drawIndex } from '../numeric/sampling.ts';
import { argMax, clamp } from '../numeric/statistics.ts';
import { Belief } from './belief.ts';
import { predictionSet } from './conformal.ts';
import type { ClassMixture } from './mixture.ts';
import { classProbabilities, entropy, SMALLEST_PROBABILITY } from './per-row.ts';
import type { Question } from './regression-answers.ts';

export interface ClassForecast {
  mixture: ClassMixture;
  /** [rows]: the variance of each class's log odds that the draws do not show. */
  hiddenVariances: Float64Array;
  /** [rows]: the share of each draw that stands for not knowing, so that its entropy is epistemic. */
  ignorance?: Float64Array;
  /** A probability below this cannot be told from 0, so a credible interval that reaches it reaches 0. */
  resolution: number;
}

/** Turns a mixture over classes into answers, a row at a time. */
export class ClassAnswers {
  readonly #forecast: ClassForecast;
  readonly #names: string[];
  readonly #conformalScores: Float64Array;
  readonly #averaged: Float64Array;
  readonly #belief: Belief;
  readonly #logOdds: Float64Array;

  constructor(forecast: ClassForecast, names: string[], conformalScores: Float64Array) {
    this.#forecast = forecast;
    this.#names = names;
    this.#conformalScores = conformalScores;
    this.#averaged = classProbabilities(forecast.mixture).map((probability) => Math.min(1, probability));
    this.#belief = new Belief(forecast.mixture.shares);
    this.#logOdds = new Float64Array(forecast.mixture.shares.length);
  }

  answer(row: number, { options, outOfDistribution, random }: Question, label?: number): ClassificationPrediction {
    const names = this.#names;
    const probabilities = this.#averaged.subarray(row * names.length, (row + 1) * names.length);
    const intervals = this.#credibleIntervals(row, probabilities, options.level);
    const total = entropy(probabilities, 0, names.length);
    const prediction: ClassificationPrediction = {
      label: names[argMax(probabilities)],
      probabilities: Object.fromEntries(names.map((name, index) => [name, probabilities[index]])),
      credibleIntervals: Object.fromEntries(names.map((name, index) => [name, intervals[index]])),
      predictionSet: predictionSet(probabilities, this.#conformalScores, options.level).map((index) => names[index]),
      entropy: total,
      mutualInformation: Math.max(0, total - this.#noiseEntropy(row)),
      outOfDistribution,
    };
    if (random) {
      prediction.draws = Array.from({ length: options.draws ?? 0 }, () => names[drawIndex(random, probabilities)]);
    }
    if (label !== undefined) prediction.logDensity = Math.log(Math.max(SMALLEST_PROBABILITY, probabilities[label]));
    return prediction;
  }

  #credibleIntervals(row: number, averaged: Float64Array, level: number): Interval[] {
    const intervalOf = (label: number): Interval => {
      const belief = this.#beliefInLogOdds(row, label);
      const tail = Math.max(Number.EPSILON, (1 - level) / 2);
      const lower = logistic(belief.quantile(tail));
      const upper = logistic(belief.quantile(1 - tail));
      const { resolution } = this.#forecast;
      // The mean of a very skewed belief can lie outside its central quantiles.
      return {
        lower: lower < resolution ? 0 : Math.min(averaged[label], lower),
        upper: upper > 1 - resolution ? 1 : Math.max(averaged[label], upper),
      };
    };
    if (averaged.length > 2) return this.#names.map((_, label) => intervalOf(label));
    const { lower, upper } = intervalOf(0);
    return [
      { lower, upper },
      { lower: Math.min(averaged[1], 1 - upper), upper: Math.max(averaged[1], 1 - lower) },
    ];
  }

  #beliefInLogOdds(row: number, label: number): Belief {
    const { classes, probabilities } = this.#forecast.mixture;
    const logOdds = this.#logOdds;
    for (let draw = 0; draw < logOdds.length; draw++) {
      const own = probabilities[(row * logOdds.length + draw) * classes + label];
      const probability = clamp(own, SMALLEST_PROBABILITY, 1 - SMALLEST_PROBABILITY);
      logOdds[draw] = Math.log(probability / (1 - probability));
    }
    return this.#belief.set(logOdds, undefined, this.#forecast.hiddenVariances[row]);
  }

  /** The entropy that would remain if it were known which draw is right. */
  #noiseEntropy(row: number): number {
    const { mixture, ignorance } = this.#forecast;
    const { classes, shares, probabilities } = mixture;
    let total = 0;
    for (let draw = 0; draw < shares.length; draw++) {
      total += shares[draw] * entropy(probabilities, (row * shares.length + draw) * classes, classes);
    }
    return ignorance ? total * (1 - ignorance[row]) : total;
  }
}

function logistic(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}
