/** The exact forecast of the next row: a mixture of Student-t's over the hypotheses, that of a change included. */
import { dot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { StudentT } from '../../predictive/families/student-t.ts';
import { findQuantile } from '../../predictive/quantile.ts';
import { WeightedSum } from '../../predictive/weighted-sum.ts';
import { quadratic } from './belief.ts';
import type { Filter } from './filter.ts';
import { equationOf } from './regressors.ts';
import type { Scene } from './state.ts';

/** Lighter hypotheses move no interval, and cost as much as the others. */
const LIGHTEST_WEIGHT = 1e-6;

/** Of one series at one row. */
export interface Forecast {
  mean: number;
  epistemicVariance: number;
  aleatoricVariance: number;
  quantile(probability: number): number;
  /** Of the value without its noise. */
  quantileOfMean(probability: number): number;
  draws(count: number, random: Random): number[];
}

interface Term {
  weight: number;
  location: number;
  freedom: number;
  /** The squared scales of the noise, and of the doubt about the location. */
  noise: number;
  doubt: number;
}

export class NextValue implements Forecast {
  readonly mean: number;
  readonly epistemicVariance: number;
  readonly aleatoricVariance: number;
  readonly mixture: WeightedSum;
  readonly #terms: Term[];

  constructor(terms: Term[]) {
    const total = terms.reduce((sum, { weight }) => sum + weight, 0);
    for (const term of terms) term.weight /= total;
    const average = (of: (term: Term) => number): number => terms.reduce((sum, own) => sum + own.weight * of(own), 0);
    const widening = ({ freedom }: Term): number => freedom / (freedom - 2);
    this.mean = average(({ location }) => location);
    this.epistemicVariance = average((term) => term.doubt * widening(term) + (term.location - this.mean) ** 2);
    this.aleatoricVariance = average((term) => term.noise * widening(term));
    this.mixture = mixtureOf(terms, ({ noise, doubt }) => noise + doubt);
    this.#terms = terms;
  }

  quantile(probability: number): number {
    return findQuantile(
      this.mixture,
      probability,
      this.mean,
      Math.sqrt(this.epistemicVariance + this.aleatoricVariance),
    );
  }

  quantileOfMean(probability: number): number {
    const mixture = mixtureOf(this.#terms, ({ doubt }) => doubt);
    return findQuantile(mixture, probability, this.mean, Math.sqrt(this.epistemicVariance));
  }

  draws(count: number, random: Random): number[] {
    return Array.from({ length: count }, () => this.mixture.draw(random));
  }
}

function mixtureOf(terms: Term[], squaredScale: (term: Term) => number): WeightedSum {
  const mixture = new WeightedSum(terms.map(() => new StudentT()));
  for (const [index, term] of terms.entries()) {
    mixture.components[index].set(term.location, Math.sqrt(squaredScale(term)), term.freedom, 0);
    mixture.weights[index] = term.weight;
  }
  return mixture;
}

/** One for each series, and undefined for one that has had too few values. It reads the scene's features alone. */
export function forecastNext(filter: Filter, scene: Scene): (NextValue | undefined)[] {
  const { settings, state, logSurvival } = filter;
  const weighted = [
    ...state.hypotheses
      .map((hypothesis) => ({ hypothesis, weight: Math.exp(hypothesis.logWeight + logSurvival) }))
      .filter(({ weight }) => weight >= LIGHTEST_WEIGHT),
    ...filter.newcomers(scene).map((hypothesis) => ({ hypothesis, weight: Math.exp(hypothesis.logWeight) })),
  ];
  return settings.groups.flatMap((members, group) =>
    members.map((series, block) => {
      if (!state.best || !filter.knows(series)) return undefined;
      const terms = weighted.map(({ hypothesis, weight }): Term => {
        const { regressors, centre, unit } = equationOf(hypothesis, series, scene, settings);
        const { blocks, shape, rate } = hypothesis.beliefs[group];
        const noise = (unit * unit * rate) / shape;
        const location = centre + unit * dot(regressors, blocks[block].mean);
        return {
          weight,
          location,
          freedom: 2 * shape,
          noise,
          doubt: noise * quadratic(blocks[block].covariance, regressors),
        };
      });
      return new NextValue(terms);
    }),
  );
}
