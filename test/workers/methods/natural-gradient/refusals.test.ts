import { expect, it } from 'vitest';
import { NATURAL_GRADIENT_METHODS } from '../../../../shared/contracts/methods/natural-gradient.ts';

function refusal(method, network, options = {}) {
  const plan = { method, network, options, task: 'regression', features: [{}], targets: [{}] };
  return NATURAL_GRADIENT_METHODS.find(({ name }) => name === method).refusal(plan);
}

it('refuses a curvature per example for all but plain dense layers', () => {
  const options = { curvature: 'per-example' };
  expect(refusal('noisy-adam', undefined, options)).toBeUndefined();
  expect(refusal('noisy-adam', { type: 'cnn' }, { curvature: 'sampled' })).toBeUndefined();
  expect(refusal('noisy-adam', { type: 'cnn' }, options)).toContain('"sampled"');
  expect(refusal('vprop', { type: 'mlp', embedding: 'periodic' }, options)).toContain('"sampled"');
});

it('refuses layers that noisy-kfac cannot factor', () => {
  expect(refusal('noisy-kfac', { type: 'mlp', hidden: [512, 512] })).toBeUndefined();
  expect(refusal('noisy-kfac', { type: 'mlp', hidden: [2048] })).toContain('narrower layers');
  expect(refusal('noisy-kfac', { type: 'mlp', embedding: 'periodic' })).toContain('network.embedding');
});
