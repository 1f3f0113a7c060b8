import type { AnswerOptions, RegressionPrediction } from '../../shared/contracts/predictions.ts';
import type { Random } from '../numeric/random.ts';
import { Belief } from './belief.ts';
import { Distribution } from './distribution.ts';
import type { Domain } from './domain.ts';
import type { ComponentBlock } from './mixture.ts';

/** What is asked about one row. */
export interface Question {
  options: AnswerOptions;
  outOfDistribution: boolean;
  /** Present when the options ask for draws. */
  random?: Random;
}

/** Turns one target's mixture into answers, a row at a time. */
export class RegressionAnswers {
  readonly #distribution: Distribution;
  readonly #belief: Belief;
  readonly #hiddenShare: number;

  /** @param hiddenShare the share of the mixture's noise that is really error in its mean */
  constructor(blocks: ComponentBlock[], domain: Domain, hiddenShare: number) {
    this.#distribution = new Distribution(blocks, domain);
    this.#belief = new Belief(this.#distribution.draws.shares.subarray(0, this.#distribution.posteriorDraws));
    this.#hiddenShare = hiddenShare;
  }

  answer(row: number, { options, outOfDistribution, random }: Question, target?: number): RegressionPrediction {
    const distribution = this.#distribution.at(row);
    const { mean, variance, epistemicVariance, aleatoricVariance, draws, domain } = distribution;
    const hidden = this.#hiddenShare * aleatoricVariance;
    const belief = this.#belief.set(draws.means, draws.beliefs, hidden);
    const tail = (1 - options.level) / 2;
    const head = Math.min(1 - tail, 1 - Number.EPSILON);
    const lowest = domain.floor ? 0 : Number.NEGATIVE_INFINITY;
    const prediction: RegressionPrediction = {
      mean,
      std: Math.sqrt(variance),
      epistemicStd: Math.sqrt(epistemicVariance + hidden),
      aleatoricStd: Math.sqrt(aleatoricVariance - hidden),
      credibleInterval: { lower: Math.max(lowest, belief.quantile(tail)), upper: belief.quantile(head) },
      predictiveInterval: { lower: distribution.quantile(tail), upper: distribution.quantile(head) },
      outOfDistribution,
    };
    if (options.quantiles) prediction.quantiles = options.quantiles.map((share) => distribution.quantile(share));
    if (random) prediction.draws = Array.from({ length: options.draws ?? 0 }, () => distribution.draw(random));
    if (target !== undefined) prediction.logDensity = distribution.logDensity(target);
    return prediction;
  }
}
