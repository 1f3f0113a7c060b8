import type { Random } from './random.ts';

/** Gamma with unit scale (Marsaglia and Tsang, "A simple method for generating gamma variables"). */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const mode = shape - 1 / 3;
  for (;;) {
    const normal = random.normal();
    const cube = (1 + normal / Math.sqrt(9 * mode)) ** 3;
    if (cube <= 0) continue;
    const logAcceptance = 0.5 * normal * normal + mode * (1 - cube + Math.log(cube));
    if (!(Math.log(random.uniform()) >= logAcceptance)) return mode * cube;
  }
}

/** By the logs of gamma draws, since those of a small shape underflow. */
export function drawDirichlet(random: Random, concentrations: Float64Array): Float64Array {
  const chances = new Float64Array(concentrations.length);
  let largest = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < chances.length; at++) {
    chances[at] = drawLogGamma(random, concentrations[at]);
    largest = Math.max(largest, chances[at]);
  }
  let total = 0;
  for (let at = 0; at < chances.length; at++) {
    chances[at] = Math.exp(chances[at] - largest);
    total += chances[at];
  }
  for (let at = 0; at < chances.length; at++) chances[at] /= total;
  return chances;
}

function drawLogGamma(random: Random, shape: number): number {
  if (shape >= 1) return Math.log(drawGamma(random, shape));
  return Math.log(drawGamma(random, shape + 1)) + Math.log(random.uniform()) / shape;
}

export function drawStudentT(random: Random, degreesOfFreedom: number): number {
  return random.normal() * Math.sqrt(degreesOfFreedom / (2 * drawGamma(random, degreesOfFreedom / 2)));
}

const LARGEST_RATE_COUNTED = 30;

/** Counts the arrivals of a unit-rate process up to time `rate`, leaping over many at once while that is far off. */
export function drawPoisson(random: Random, rate: number): number {
  let count = 0;
  let remaining = rate;
  while (remaining > LARGEST_RATE_COUNTED) {
    // The leap stops so far short that it overshoots with a probability below 1e-9.
    const arrivals = Math.max(1, Math.floor(remaining - 6 * Math.sqrt(remaining)));
    remaining -= drawGamma(random, arrivals);
    count += arrivals;
  }
  for (; ; count++) {
    remaining += Math.log(random.uniform());
    if (!(remaining > 0)) return count;
  }
}

/** An index drawn with the given probabilities. */
export function drawIndex(random: Random, probabilities: ArrayLike<number>): number {
  let remaining = random.uniform();
  for (let index = 0; index < probabilities.length - 1; index++) {
    remaining -= probabilities[index];
    if (remaining < 0) return index;
  }
  return probabilities.length - 1;
}

/** At most `most` of the numbers 0, 1, …, `count` - 1, chosen at random and in rising order. */
export function drawSubset(random: Random, count: number, most: number): Int32Array {
  const chosen = new Int32Array(Math.min(count, most));
  for (let index = 0, filled = 0; filled < chosen.length; index++) {
    if (random.uniform() * (count - index) < chosen.length - filled) chosen[filled++] = index;
  }
  return chosen;
}
