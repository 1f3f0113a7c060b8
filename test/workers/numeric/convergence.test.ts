import { expect, it } from 'vitest';
import { convergence } from '../../../workers/numeric/convergence.ts';
import { fourierTransform } from '../../../workers/numeric/fourier.ts';

/** Four skewed autoregressions of odd length, which R can make too. */
function chains(memory, shift, spread) {
  let seed = 1;
  return Float64Array.from(
    [0, 1, 2, 3].flatMap((chain) => {
      let level = 0;
      return Array.from({ length: 301 }, () => {
        seed = (seed * 16807) % 2147483647;
        level = memory * level + seed / 2147483647 - 0.5;
        return Math.exp(level * (1 + spread * chain)) + shift * chain;
      });
    }),
  );
}

// From Rhat, ess_bulk and ess_tail of rstan 2.21, whose ranks have an offset of 1/2 where the paper's have 3/8.
it.each([
  ['independent', [0, 0, 0], [1.001838, 1206.12, 1155.01]],
  ['slow', [0.9, 0, 0], [1.033372, 72.35, 125.74]],
  ['alternating', [-0.6, 0, 0], [1.001251, 3695.02, 1051.97]],
  ['shifted', [0.5, 0.1, 0], [1.066004, 63.17, 189.28]],
  ['unequally wide', [0, 0, 1], [1.17742, 1277.51, 61.06]],
])("gives Stan's figures for %s chains", (_, settings, [rhat, bulkSize, tailSize]) => {
  const found = convergence(chains(...settings), 4);
  expect(found.rhat).toBeCloseTo(rhat, 3);
  expect(found.bulkSize / bulkSize).toBeCloseTo(1, 2);
  expect(found.tailSize / tailSize).toBeCloseTo(1, 3);
});

it('sees a drift within a single chain', () => {
  const drifting = chains(0, 0, 0).map((value, index) => value + index / 1000);
  expect(convergence(drifting, 1).rhat).toBeGreaterThan(1.3);
});

it('transforms as the defining sum does', () => {
  const values = chains(0, 0, 0).subarray(0, 16);
  const [real, imaginary] = [values.slice(), new Float64Array(16)];
  fourierTransform(real, imaginary);
  for (let bin = 0; bin < 16; bin++) {
    const part = (wave) => values.reduce((sum, value, time) => sum + value * wave((-Math.PI * bin * time) / 8), 0);
    expect([real[bin], imaginary[bin]]).toEqual([
      expect.closeTo(part(Math.cos), 10),
      expect.closeTo(part(Math.sin), 10),
    ]);
  }
});
