/** Tables in which one parameter is known. */
import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import type { Random } from '../../workers/numeric/random.ts';

export interface Problem {
  name: string;
  tables: number;
  rows: number;
  columns: string[];
  row(random: Random, isOutlier: boolean): number[];
  quantity: string;
  truth: number;
  fits: Record<string, Partial<FitRequest>>;
}

const exponential = (random: Random, rate: number): number => -Math.log(random.uniform()) / rate;

function byLoss(fields: Partial<FitRequest> = {}): Problem['fits'] {
  return {
    '`bbgvi`, `nll`': { method: 'bbgvi', ...fields, options: { loss: 'nll' } },
    '`bbgvi`': { method: 'bbgvi', ...fields },
  };
}

function byWeighting(fields: Partial<FitRequest> = {}): Problem['fits'] {
  return {
    '`ksd-bayes`, `none`': { method: 'ksd-bayes', ...fields, options: { ...fields.options, weighting: 'none' } },
    '`ksd-bayes`': { method: 'ksd-bayes', ...fields },
  };
}

/** Two columns whose density is proportional to exp(-b - c - b c), by rejection. */
function dependentPair(random: Random): number[] {
  for (;;) {
    const [b, c] = [exponential(random, 1), exponential(random, 1)];
    if (random.uniform() < Math.exp(-b * c)) return [b, c];
  }
}

const WAITS = `data { real<lower=0> wait; } parameters { real<lower=0> rate; }
  model { rate ~ lognormal(0, 2); wait ~ exponential(rate); }
  generated quantities { real wait_new = exponential_rng(rate); }`;

export const PROBLEMS: Problem[] = [
  {
    name: 'A mean of 1',
    tables: 40,
    rows: 100,
    columns: ['x'],
    row: (random, isOutlier) => [(isOutlier ? 10 : 1) + random.normal()],
    quantity: 'mean[x]',
    truth: 1,
    fits: { ...byLoss(), ...byWeighting() },
  },
  {
    name: 'A slope of 2',
    tables: 40,
    rows: 100,
    columns: ['x', 'y'],
    row(random, isOutlier): number[] {
      const x = random.normal() + (isOutlier ? 3 : 0);
      return [x, (isOutlier ? -5 : 2 * x) + random.normal()];
    },
    quantity: 'slope[x]',
    truth: 2,
    fits: byLoss({ target: 'y' }),
  },
  {
    name: 'A rate of 2, in a program',
    tables: 10,
    rows: 100,
    columns: ['wait'],
    row: (random, isOutlier) => [(isOutlier ? 50 : 0) + exponential(random, 2)],
    quantity: 'rate',
    truth: 2,
    fits: { ...byLoss({ program: WAITS }), ...byWeighting({ program: WAITS }) },
  },
  {
    name: 'An interaction of 1',
    tables: 20,
    rows: 1000,
    columns: ['b', 'c'],
    row: (random, isOutlier) => dependentPair(random).map((value) => value + (isOutlier ? 20 : 0)),
    quantity: 'interaction[b,c]',
    truth: 1,
    fits: byWeighting({ options: { model: 'exp-graphical' } }),
  },
];
