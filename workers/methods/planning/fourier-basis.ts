/**
 * Products of inputs, and random cosines (Rahimi and Recht, "Random Features for Large-Scale Kernel Machines"). Half
 * the cosines read one input and the rest up to three: a few dozen that each read all would fit little in many dimensions.
 */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Basis, Expansion } from './basis.ts';

/** With more inputs than this, the only products are squares. */
const MOST_CROSSED = 10;
/** The standard deviation of a frequency, in radians for each standard deviation of an input. */
const FREQUENCY = { single: 1.5, joint: 0.7 };
/** A cosine's parameters are its phase, and three pairs of an input and a frequency. Angles are in turns. */
const STRIDE = 7;
const NODES = 1024;
const COSINES = Float64Array.from({ length: NODES + 1 }, (_, node) => Math.cos((2 * Math.PI * node) / NODES));

export function fourierBasis(inputs: number, cosines: number = clamp(8 * inputs, 48, 160)): Basis {
  const pairs = productPairs(inputs);
  const [lefts, rights] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
  const singles = Math.floor(cosines / 2);
  const amplitude = Math.sqrt(2 / cosines);
  const cosineGroups = Array.from({ length: cosines }, (_, index) => (index < singles ? 3 + (index % inputs) : 2));

  function drawCosine(random: Random, index: number): number[] {
    const turns = (std: number): number => (std * random.normal()) / (2 * Math.PI);
    if (index < singles) return [random.uniform(), index % inputs, turns(FREQUENCY.single), 0, 0, 0, 0];
    return [random.uniform(), ...[0, 1, 2].flatMap(() => [random.integer(inputs), turns(FREQUENCY.joint)])];
  }

  return {
    size: inputs + pairs.length + cosines + 1,
    groups: Int32Array.of(...new Int32Array(inputs), ...pairs.map(() => 1), ...cosineGroups, 0),
    start: (random) => Float64Array.from(cosineGroups.flatMap((_, index) => drawCosine(random, index))),
    expansion(parameters): Expansion {
      const reads = Int32Array.from(parameters);
      return (features) => {
        let feature = inputs;
        for (let pair = 0; pair < lefts.length; pair++)
          features[feature++] = features[lefts[pair]] * features[rights[pair]];
        for (let at = 0; at < parameters.length; at += STRIDE) {
          const turns =
            parameters[at] +
            features[reads[at + 1]] * parameters[at + 2] +
            features[reads[at + 3]] * parameters[at + 4] +
            features[reads[at + 5]] * parameters[at + 6];
          features[feature++] = amplitude * cosineOfTurns(turns);
        }
      };
    },
    describe: (parameters) => ({
      products: pairs,
      amplitude,
      cosines: cosineGroups.map((_, index) => describeCosine(rowOf(parameters, STRIDE, index), inputs)),
    }),
  };
}

function productPairs(inputs: number): number[][] {
  const indices = Array.from({ length: inputs }, (_, input) => input);
  if (inputs > MOST_CROSSED) return indices.map((input) => [input, input]);
  return indices.flatMap((left) => indices.slice(left).map((right) => [left, right]));
}

/** cos(2π turns), to 5e-6, for `turns` above -4,096. Planning would spend most of its time in `Math.cos`. */
function cosineOfTurns(turns: number): number {
  const position = (turns + 4096) * NODES;
  const whole = position | 0;
  const node = whole & (NODES - 1);
  return COSINES[node] + (position - whole) * (COSINES[node + 1] - COSINES[node]);
}

function describeCosine(parameters: Float64Array, inputs: number): { phase: number; frequencies: number[] } {
  const frequencies = new Array<number>(inputs).fill(0);
  for (let at = 1; at < STRIDE; at += 2) frequencies[parameters[at]] += 2 * Math.PI * parameters[at + 1];
  return { phase: 2 * Math.PI * parameters[0], frequencies };
}
