import { expect, it } from 'vitest';
import { planSampling } from '../../api/jobs/sampling-plan.ts';

const column = (name, type = 'number', distinct = 500) => ({ name, type, distinct, missing: 0 });
const columns = [column('z'), column('x'), column('coin', 'number', 2), column('town', 'category')];
const datasetCalled = async (id) => ({ id, rows: id === 'small' ? 50 : 500, columns });

const table = { method: 'joint-contrastive-vi', dataset: 'large', target: 'z', observed: { x: 1 } };
const simulator = {
  method: 'joint-contrastive-vi',
  program: 'parameters { real z; } generated quantities { array[2] int x = poisson_rng({ exp(z), 1 }); }',
  observed: { x: [1, 2] },
};
const split = {
  method: 'prior-contrastive-vi',
  program: 'data { real<lower=0> x; } parameters { real z; } model { x ~ normal(z, 1); }',
  observed: { x: 1 },
};

it.each([table, simulator, split])('accepts %j', async (request) => {
  expect(await planSampling(request, datasetCalled)).toMatchObject({
    program: request.program,
    dataset: request.dataset,
  });
});

it.each([
  ['takes no "observed"', split, { method: 'nuts' }],
  ['takes no "dataset"', table, { method: 'prior-contrastive-vi' }],
  ['Move the outcomes', split, { observed: undefined, data: { x: 1 }, options: { contrast: 'prior' } }],
  ['in both "data" and "observed"', split, { data: { x: 1 } }],
  ['In "observed", "x"', split, { observed: [{ x: 1 }, { x: -1 }] }],
  ['not in the "data" block', split, { observed: JSON.parse('{"__proto__": 1}') }],
  ['Observation 2 differs', split, { observed: [{ x: 1 }, { x: [1] }] }],
  ['fewer draws', split, { observed: Array(50).fill({ x: 1 }), options: { draws: 1e6 } }],
  ['"observed" is required', simulator, { observed: undefined }],
  ['not in the "generated quantities" block', simulator, { observed: { z: 1 } }],
  ['In "observed", "x"', simulator, { observed: { x: [1, 2, 3] } }],
  ['"x[2]" is not a number', simulator, { observed: { x: [1, null] } }],
  ['a few summaries', simulator, { observed: { x: Array(201).fill(1) } }],
  ['no parameters', simulator, { program: 'generated quantities { real x = 1; }', observed: { x: 1 } }],
  ['Give its "dataset"', simulator, { target: 'z' }],
  ['takes the place of a program', table, { program: simulator.program }],
  ['"target" is required', table, { target: undefined }],
  ['"xx" is not in the dataset', table, { observed: { xx: 1 } }],
  ['in both "target" and "observed"', table, { target: ['z', 'x'] }],
  ['Give it one number', table, { observed: { x: [1] } }],
  ['Code it as numbers', table, { observed: { town: 1 } }],
  ['must be continuous', table, { target: 'coin' }],
  ['at least 100', table, { dataset: 'small' }],
  ['has its own rows', table, { options: { simulations: 200 } }],
])('refuses with: %s', async (detail, request, change) => {
  await expect(planSampling({ ...request, ...change }, datasetCalled)).rejects.toMatchObject({
    kind: expect.stringMatching(/^(invalid-request|invalid-data|limit-exceeded)$/),
    message: expect.stringContaining(detail),
  });
});
