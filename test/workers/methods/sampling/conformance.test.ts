import { describe, expect, it } from 'vitest';
import { SAMPLERS } from '../../../../shared/contracts/methods/samplers.ts';
import { checkSampler } from './conformance.ts';

/** A row for each sampler, with settings that make it quick. */
const ROWS = [
  { method: 'nuts', options: { chains: 2, warmup: 100, draws: 150 } },
  { method: 'adaptive-hmc', options: { chains: 2, warmup: 100, draws: 200, maxSteps: 8 } },
  { method: 'adaptive-rmhmc', options: { chains: 1, warmup: 50, draws: 250, maxSteps: 4 } },
];

it('has a row for every sampler of the catalogue', () => {
  expect([...new Set(ROWS.map(({ method }) => method))].sort()).toEqual(SAMPLERS.map(({ name }) => name).sort());
});

describe.each(ROWS)('$method', checkSampler);
