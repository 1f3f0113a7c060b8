import { expect, it } from 'vitest';
import { DeviceBudget } from '../../../workers/pool/device-budget.ts';

it('gives jobs different GPUs while any is free, and then the least busy', async () => {
  const budget = new DeviceBudget({ threads: 2, gpus: 4 });
  function start(wanted, device = 'cuda') {
    const job = {};
    job.ended = budget.lend(wanted, { device }, (ids) => new Promise((end) => Object.assign(job, { ids, end })));
    return job;
  }
  const jobs = [start(2), start(1), start(3), start(2), start(2)];
  expect(jobs.map(({ ids }) => ids)).toEqual([[0, 1], [2], [3], [0], [1]]);
  expect([start(3, 'cpu').ids, start(3, 'webgpu').ids]).toEqual([[0, 1], [0]]);
  jobs[1].end();
  await jobs[1].ended;
  expect(start(4).ids).toEqual([2]);
});
