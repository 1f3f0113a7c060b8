import { describe, expect, it } from 'vitest';
import { SAMPLERS } from '../../../../shared/contracts/methods/samplers.ts';
import { checkSampler } from './conformance.ts';

const contest = { draws: 300, steps: 20, warmup: 10, estimatorSteps: 1, batchSize: 32, hidden: [4] };

/** A row for each sampler, with settings that make it quick. */
const ROWS = [
  { method: 'nuts', options: { chains: 2, warmup: 100, draws: 150 } },
  { method: 'adaptive-hmc', options: { chains: 2, warmup: 100, draws: 200, maxSteps: 8 } },
  { method: 'adaptive-rmhmc', options: { chains: 1, warmup: 50, draws: 250, maxSteps: 4 } },
  { method: 'regs', options: { particles: 300, steps: 20, batchSize: 64, hidden: [8] } },
  { method: 'ar-dae-sampler', options: { draws: 500, steps: 50, batchSize: 32, hidden: [8], estimatorSteps: 1 } },
  {
    method: 'ar-dae-max-entropy',
    options: {
      mean: [48, -3],
      covariance: [
        [20, 0],
        [0, 0.01],
      ],
      draws: 500,
      steps: 50,
      batchSize: 32,
      hidden: [8],
      estimatorSteps: 1,
    },
    known: {
      source: { program: 'parameters { vector[2] x; } model { }', data: {} },
      means: [48, -3],
      sds: [Math.sqrt(20), 0.1],
    },
  },
  { method: 'svgd', options: { particles: 30, steps: 40 } },
  { method: 'hybrid-svgd', options: { particles: 30, steps: 40 } },
  { method: 'stein-is', options: { particles: 20, draws: 300, steps: 10 } },
  { method: 'stein-path', options: { particles: 30, steps: 20 } },
  { method: 'schrodinger-follmer', options: { draws: 200, steps: 8, innerDraws: 6 } },
  { method: 'prior-contrastive-vi', options: contest },
  {
    method: 'joint-contrastive-vi',
    options: { ...contest, simulations: 600 },
    known: {
      source: {
        program:
          'parameters { real z; } model { z ~ normal(40, 10); } generated quantities { real y = normal_rng(z, 5); }',
        data: {},
      },
      observed: { names: ['y'], values: [Float64Array.of(50)] },
      means: [48],
      sds: [Math.sqrt(20)],
    },
  },
];

it('has a row for every sampler of the catalogue', () => {
  expect([...new Set(ROWS.map(({ method }) => method))].sort()).toEqual(SAMPLERS.map(({ name }) => name).sort());
});

describe.each(ROWS)('$method', checkSampler);
