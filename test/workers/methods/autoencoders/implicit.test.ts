import { expect, it } from 'vitest';
import { conjugateErrors, sprinklerErrors } from '../../../../bench/contrastive/encoders.ts';
import { cpu } from '../harness.ts';

const SMALL = { hidden: [16], estimatorHidden: [32, 32], batchSize: 8 };

it.each([
  ['adversarial-autoencoder-vi', { contrast: 'prior' }],
  ['ar-dae-vae', {}],
])('%s finds the conjugate posteriors N(0.8 x, 0.2)', async (method, own) => {
  const { mean, sd } = await conjugateErrors(
    { method, options: { ...SMALL, steps: 400, learningRate: 0.002, ...own } },
    cpu,
  );
  expect(mean).toBeLessThan(0.05);
  expect(sd).toBeLessThan(0.05);
});

it.each(['adversarial-autoencoder-vi', 'ar-dae-vae'])(
  '%s explains away, where a Gaussian encoder misses a correlation of -0.64',
  async (method) => {
    const errors = await sprinklerErrors(
      { method, options: { ...SMALL, steps: 800, learningRate: 0.004, estimatorLearningRate: 0.01 } },
      cpu,
    );
    const limits = { mean: 0.25, sd: 0.25, correlation: 0.15, imbalance: 0.1, divergence: 1.45, logDensity: 0.05 };
    for (const [name, limit] of Object.entries(limits)) expect(errors[name], name).toBeLessThan(limit);
  },
);
