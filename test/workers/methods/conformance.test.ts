import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { checkConformance } from './conformance.ts';

const small = { type: 'mlp', hidden: [16] };

/** A row for each method and for more kinds of network, with settings that make it quick. */
const ROWS = [
  { method: 'auto', options: { effort: 'fast' } },
  { method: 'bayesian-linear', options: {} },
  { method: 'gaussian-process', options: {} },
  { method: 'deep-ensemble', network: small, options: { particles: 5, steps: 300 } },
  { method: 'swag', network: small, options: { steps: 300, draws: 10 } },
  { method: 'multi-swag', network: small, options: { particles: 5, steps: 300, draws: 2 } },
  { method: 'svgd', network: small, options: { particles: 6, steps: 300 } },
  { method: 'hybrid-svgd', network: small, options: { particles: 4, steps: 200, learningRate: 0.03 } },
  { method: 'fhbi', network: small, options: { particles: 4, steps: 200, learningRate: 0.03 } },
  {
    method: 'multi-swag',
    network: { type: 'cnn', channels: [8], hidden: [], normalization: { type: 'stein-batch-norm' } },
    options: { particles: 2, steps: 100, draws: 2 },
  },
  {
    method: 'svgd',
    network: { type: 'vit', tokenSize: 8, heads: 1, blocks: 1, hidden: [] },
    options: { particles: 2, steps: 250, learningRate: 0.03 },
  },
];

it('has a row for every method of the catalogue', () => {
  expect([...new Set(ROWS.map(({ method }) => method))].sort()).toEqual(METHODS.map(({ name }) => name).sort());
});

describe.each(ROWS)('$method $network.type', checkConformance);
