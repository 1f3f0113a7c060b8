import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { checkConformance } from './conformance.ts';

const small = { type: 'mlp', hidden: [16] };
const tiny = { type: 'mlp', hidden: [8] };
const linear = { type: 'linear' };
const brisk = { steps: 302, batchSize: 32, draws: 20, learningRate: 0.05 };
const dropout = { steps: 100, learningRate: 0.1, batchSize: 64, draws: 20, keepProbability: 0.99 };
const natural = { steps: 240, batchSize: 32, draws: 20 };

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
  { method: 'bayes-by-backprop', network: small, options: { steps: 300, draws: 20 } },
  { method: 'gvi-bnn', network: small, options: { steps: 300, draws: 20, divergence: 'renyi' } },
  { method: 'bbvi', network: linear, options: { ...brisk, gradientDraws: 16, draws: 10, learningRate: 0.1 } },
  {
    method: 'random-projection-bnn',
    network: tiny,
    options: {
      steps: 200,
      batchSize: 32,
      learningRate: 0.05,
      searchDimensions: 2,
      searchProjections: 1,
      members: 2,
      draws: 10,
    },
  },
  { method: 'student-t-bnn', network: tiny, options: brisk },
  { method: 'horseshoe-bnn', network: tiny, options: brisk },
  { method: 'scale-mixture-em', network: tiny, options: brisk },
  { method: 'noisy-adam', network: tiny, options: natural },
  { method: 'vprop', network: tiny, options: natural },
  { method: 'hierarchical-noisy-adam', network: tiny, options: natural },
  { method: 'noisy-kfac', network: tiny, options: natural },
  { method: 'vifa', network: linear, options: { steps: 200, rank: 1, draws: 8, learningRate: 0.1 } },
  { method: 'laplace', network: tiny, options: { steps: 60, optimizer: 'adam', learningRate: 0.1, draws: 8 } },
  { method: 'mc-dropout', network: tiny, options: dropout },
  { method: 'multiplicative-noise', network: tiny, options: { ...dropout, noisePer: 'weight' } },
  { method: 'sghmc', network: tiny, options: { particles: 2, steps: 600, cycles: 2, draws: 4 } },
  { method: 'nuts', network: linear, options: { chains: 1, warmup: 40, draws: 20, maxDepth: 3 } },
  {
    method: 'adaptive-hmc',
    network: { type: 'mlp', hidden: [4] },
    options: { chains: 1, warmup: 60, draws: 20, maxSteps: 12 },
  },
  { method: 'vep-pbp', network: tiny, options: { epochs: 10 } },
  {
    method: 'variational-committee',
    network: { type: 'mlp', hidden: [4] },
    options: { steps: 400, components: 2, batchSize: 32 },
  },
  {
    method: 'bayesian-quantized-network',
    network: { type: 'mlp', hidden: [32] },
    options: { steps: 200, learningRate: 0.05, draws: 2 },
  },
  { method: 'robust-dgp', options: { inducingPoints: 8, steps: 200, batchSize: 64, learningRate: 0.1, draws: 4 } },
  { method: 'async-eigenpro', options: { draws: 8 } },
  { method: 'joint-contrastive-vi', options: { steps: 60, warmup: 10, estimatorSteps: 1, hidden: [4], draws: 16 } },
  {
    method: 'stick-breaking-semi-supervised',
    network: tiny,
    options: { members: 2, codeSize: 2, steps: 150, batchSize: 32, learningRate: 0.05 },
  },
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
