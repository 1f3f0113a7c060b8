/** Sums of numbers that are given by their logarithms. */
import { add, exp, log, subtract } from '../tape/arithmetic.ts';
import { demand } from '../tape/control.ts';
import { type Kernel, PROBABILITY } from '../tape/operations.ts';
import { apply, MOST_KERNEL_ARGUMENTS } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { itemsOf, mapValue, requireSameShape, type Value } from '../values.ts';
import type { Builtin } from './contract.ts';
import { onPairs } from './pairwise.ts';

/** By the number of their arguments. */
const LOG_SUMS = Array.from({ length: MOST_KERNEL_ARGUMENTS + 1 }, (_, count): Kernel => {
  return {
    evaluate(x, slopes): number {
      let largest = -Infinity;
      for (let index = 0; index < count; index++) largest = Math.max(largest, x[index]);
      let total = 0;
      for (let index = 0; index < count; index++) {
        slopes[index] = x[index] === largest ? 1 : Math.exp(x[index] - largest);
        total += slopes[index];
      }
      for (let index = 0; index < count; index++) slopes[index] /= total;
      return largest + Math.log(total);
    },
  };
});

export function logSumExp(terms: readonly Real[]): Real {
  if (terms.length <= MOST_KERNEL_ARGUMENTS) return apply(LOG_SUMS[terms.length], terms);
  const parts: Real[] = [];
  for (let from = 0; from < terms.length; from += MOST_KERNEL_ARGUMENTS)
    parts.push(logSumExp(terms.slice(from, from + MOST_KERNEL_ARGUMENTS)));
  return logSumExp(parts);
}

/** log(share eᵃ + (1 - share) eᵇ) */
const LOG_MIX: Kernel = {
  evaluate(x, slopes): number {
    const share = x[0];
    // A component with no share must not set the scale, or the other could underflow.
    const scale = share === 0 ? x[2] : share === 1 ? x[1] : Math.max(x[1], x[2]);
    const first = x[1] === scale ? 1 : Math.min(Math.exp(x[1] - scale), Number.MAX_VALUE);
    const second = x[2] === scale ? 1 : Math.min(Math.exp(x[2] - scale), Number.MAX_VALUE);
    const total = share * first + (1 - share) * second;
    slopes[0] = (first - second) / total;
    slopes[1] = (share * first) / total;
    slopes[2] = 1 - slopes[1];
    return scale + Math.log(total);
  },
};

function logMix(args: Value[]): Real {
  const [shares, logDensities] = args.map(itemsOf);
  for (const share of shares) demand(share, PROBABILITY, 'The share of log_mix');
  if (args.length === 3) return apply(LOG_MIX, args as Real[]);
  requireSameShape([shares.length], [logDensities.length], 'The arguments of log_mix');
  return logSumExp(shares.map((share, index) => add(log(share), logDensities[index])));
}

function logSoftmax([logits]: Value[]): Value {
  const total = logSumExp(itemsOf(logits));
  return mapValue(logits, (logit) => subtract(logit, total));
}

const ofTwo = onPairs('log_sum_exp', (a, b) => logSumExp([a, b]));

export const LOG_SUM_FUNCTIONS = {
  log_sum_exp: (args, call) => (args.length === 2 ? ofTwo(args, call) : logSumExp(itemsOf(args[0]))),
  log_mix: logMix,
  log_softmax: logSoftmax,
  softmax: (args) => mapValue(logSoftmax(args), exp),
} satisfies Record<string, Builtin>;
