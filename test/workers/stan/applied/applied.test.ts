import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Random } from '../../../../workers/numeric/random.ts';
import { compileModel } from '../../../../workers/stan/model.ts';

/** The slopes are from `grad_log_prob` of RStan 2.21, at the position sin 1, sin 2, … */
const MODELS = [
  {
    name: 'garch',
    data: { T: 6, y: [0.3, -1.2, 2.1, -0.4, 0.1, 0.9], sigma1: 0.5 },
    slopes: [-3.44756735, 0.09090189, -0.64880809, 0.17880096],
  },
  {
    name: 'hidden-markov',
    data: { N: 6, K: 2, y: [0.5, 1.1, 3.2, 2.8, 0.7, 3.5] },
    slopes: [-0.7491752, -0.56672306, 17.12877608, 5.6432702],
  },
  {
    name: 'capture-recapture',
    data: { M: 4, T: 5, y: [3, 1, 0, 0] },
    slopes: [-1.14718869, 1.41678646, -1.92779752, 5.48339383, 1.49173365, -0.04922516, -0.65702007],
  },
  {
    name: 'topics',
    data: { V: 3, M: 2, N: 6, w: [1, 3, 3, 2, 1, 2], doc: [1, 1, 1, 2, 2, 2], alpha: [1, 2, 0.5], beta: [0.7, 1, 3] },
    slopes: [
      -0.74196506, 0.11619365, -0.31702146, 1.3759935, -0.05388476, -0.84844044, -1.56623891, -1.96852284, -1.2867056,
      -0.18524063,
    ],
  },
  {
    name: 'censored-change-point',
    data: { N: 5, t: [0.4, 2.5, 1.2, 0.8, 3], event: [1, 0, 1, 1, 0], x: [-2, -1.2, -0.5, 0.4, 1.5] },
    slopes: [-4.31062389, -2.73695035, 0.83482601, 3.09026911, 2.13903673],
  },
  {
    name: 'ordinal-varying-slopes',
    data: {
      N: 4,
      J: 2,
      g: [1, 2, 2, 1],
      x: [
        [1, 0.5],
        [1, -1],
        [1, 2],
        [1, 0],
      ],
      y: [1, 4, 2, 3],
    },
    slopes: [
      -1.66016022, -0.52934464, 0.51608899, 0.66153169, 0.78400282, -0.01591683, 0.18189016, -0.82935371, 0.01823684,
      0.36006841, 1.89836167, 1.86840483,
    ],
  },
];

it.each(MODELS)('$name has the gradient that Stan gives', ({ name, data, slopes }) => {
  const program = readFileSync(new URL(`${name}.stan`, import.meta.url), 'utf8');
  const model = compileModel({ program, data, seed: 1 });
  const position = Float64Array.from(slopes, (_, index) => Math.sin(index + 1));
  const gradient = new Float64Array(model.dimension);
  // What is recorded at one position must serve at another.
  const elsewhere = position.map((coordinate) => -coordinate);
  model.logDensity(elsewhere, gradient);
  model.logDensity(position, gradient);
  expect([...gradient]).toEqual(slopes.map((slope) => expect.closeTo(slope, 7)));
  expect(model.quantitiesAt(position, new Random(name)).every(Number.isFinite)).toBe(true);
});
