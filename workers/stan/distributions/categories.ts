/** Distributions of choices among the categories 1, …, K. */
import { log1mExp, logSigmoid, multiplyLog, sigmoid } from '../../numeric/logarithms.ts';
import { drawIndex } from '../../numeric/sampling.ts';
import { logSumExp } from '../functions/log-sums.ts';
import { log, multiply, negate, subtract, sum } from '../tape/arithmetic.ts';
import { demand, pick } from '../tape/control.ts';
import { type Domain, FINITE, type Kernel, NON_NEGATIVE, POSITIVE } from '../tape/operations.ts';
import { apply } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { itemsOf, requireSameShape, shapeOf, type Value, vectorOf } from '../values.ts';
import { casesOf, demandEach, demandSimplex } from './checks.ts';
import type { Multivariate } from './contract.ts';
import { drawBinomial, drawLogistic } from './draws.ts';
import { flat, kernelOf, LOG_FACTORIAL, ratio } from './parts.ts';

function demandCategories(choices: Real[], count: number, name: string): void {
  const domain: Domain = { lowest: 1, highest: count, text: `between 1 and ${count}` };
  demandEach(choices, domain, `The outcome of ${name}`);
}

function simplexOf(theta: Value, name: string): Real[] {
  demandSimplex(itemsOf(theta), `theta of ${name}`);
  return itemsOf(theta);
}

export const categorical: Multivariate = {
  kind: 'multivariate',
  logDensity([y, theta]): Real {
    const chances = simplexOf(theta, 'categorical');
    demandCategories(itemsOf(y), chances.length, 'categorical');
    return sum(itemsOf(y).map((choice) => log(pick(chances, choice))));
  },
  draw: (random, [theta]) => 1 + drawIndex(random, simplexOf(theta, 'categorical') as number[]),
};

function logitsOf(beta: Value): Real[] {
  demandEach(itemsOf(beta), FINITE, 'An element of beta of categorical_logit');
  return itemsOf(beta);
}

export const categoricalLogit: Multivariate = {
  kind: 'multivariate',
  logDensity([y, beta]): Real {
    const [choices, logits] = [itemsOf(y), logitsOf(beta)];
    demandCategories(choices, logits.length, 'categorical_logit');
    return subtract(sum(choices.map((choice) => pick(logits, choice))), multiply(choices.length, logSumExp(logits)));
  },
  draw(random, [beta]): Value {
    const logits = logitsOf(beta) as number[];
    const logTotal = logSumExp(logits) as number;
    const chances = logits.map((logit) => Math.exp(logit - logTotal));
    return 1 + drawIndex(random, chances);
  },
};

const GAP = kernelOf(
  (lower, upper) => upper - lower,
  () => -1,
  () => 1,
);
const INCREASE: Domain = { ...POSITIVE, text: 'positive, since they must be in increasing order' };

function demandOrderedParameters(eta: Value, c: Value): void {
  demandEach(itemsOf(eta), FINITE, 'The eta of ordered_logistic');
  demandEach(itemsOf(c), FINITE, 'A cutpoint of ordered_logistic');
  for (const [cutpoints] of casesOf([c], [1], 'ordered_logistic')) {
    const gaps = cutpoints.slice(1).map((upper, index) => apply(GAP, [cutpoints[index], upper]));
    demandEach(gaps, INCREASE, 'The gap between two cutpoints of ordered_logistic');
  }
}

// σ(η - lower) - σ(η - upper) would cancel. It equals σ(η - lower) σ(upper - η) (1 - exp(lower - upper)).

const LOG_BETWEEN: Kernel = {
  evaluate(x, slopes): number {
    const above = x[0] - x[1];
    const below = x[2] - x[0];
    slopes[1] = -sigmoid(-above);
    slopes[2] = sigmoid(-below);
    slopes[0] = -slopes[1] - slopes[2];
    return logSigmoid(above) + logSigmoid(below);
  },
};

const LOG_ROOM = kernelOf(
  (lower, upper) => log1mExp(lower - upper),
  (lower, upper) => -1 / Math.expm1(upper - lower),
  (lower, upper) => 1 / Math.expm1(upper - lower),
);

export const orderedLogistic: Multivariate = {
  kind: 'multivariate',
  logDensity([y, eta, c]): Real {
    demandCategories(itemsOf(y), shapeOf(c).slice(-1)[0] + 1, 'ordered_logistic');
    demandOrderedParameters(eta, c);
    const terms = casesOf([y, eta, c], [0, 0, 1], 'ordered_logistic').flatMap(([[choice], [location], cutpoints]) => {
      const ends = [pick([-Infinity, ...cutpoints], choice), pick([...cutpoints, Infinity], choice)];
      return [apply(LOG_BETWEEN, [location, ...ends]), apply(LOG_ROOM, ends)];
    });
    return sum(terms);
  },
  draw(random, [eta, c]): Value {
    demandOrderedParameters(eta, c);
    const latent = (eta as number) + drawLogistic(random);
    return 1 + (itemsOf(c) as number[]).filter((cutpoint) => cutpoint < latent).length;
  },
};

const COUNT_LOG_CHANCE = kernelOf(multiplyLog, flat, ratio);

export const multinomial: Multivariate = {
  kind: 'multivariate',
  logDensity([y, theta]): Real {
    requireSameShape(shapeOf(y), shapeOf(theta), 'The arguments of multinomial');
    const [counts, chances] = [itemsOf(y), simplexOf(theta, 'multinomial')];
    demandEach(counts, NON_NEGATIVE, 'A count of multinomial');
    const terms = counts.flatMap((count, index) =>
      count === 0 ? [] : [apply(COUNT_LOG_CHANCE, [count, chances[index]]), negate(apply(LOG_FACTORIAL, [count]))],
    );
    return sum([apply(LOG_FACTORIAL, [sum(counts)]), ...terms]);
  },
  draw(random, [theta, trials]): Value {
    const chances = simplexOf(theta, 'multinomial') as number[];
    let left = trials as number;
    demand(left, NON_NEGATIVE, 'The N of multinomial');
    // Taking the categories in turn against the sum of those before leaves the first one a share of exactly 1.
    let total = 0;
    const shares = chances.map((chance) => {
      total += chance;
      return ratio(chance, total);
    });
    const counts = shares.reverse().map((share) => {
      const count = share === 1 ? left : drawBinomial(random, left, share);
      left -= count;
      return count;
    });
    return vectorOf(counts.reverse());
  },
};
