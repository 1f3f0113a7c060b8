// The resident memory of each process over 500 jobs, 200 of which train a model that then answers a request.
import type { TrainResult } from '../shared/contracts/jobs.ts';
import type { Worker } from '../shared/contracts/workers.ts';
import { residentBytes } from '../workers/pool/memory.ts';
import { friedmanRows, withService } from './support/service.ts';

const ROUNDS = 100;
const REPORT_EVERY = 10;

await withService({ CREDENCE_WORKERS: 1 }, async (service) => {
  const rows = [...friedmanRows(150, 5)];
  const dataset = await service.upload(JSON.stringify(rows));
  const trainings = [
    { method: 'deep-ensemble', options: { steps: 60 } },
    { method: 'gaussian-process' },
    { method: 'svgd', options: { steps: 60 } },
    { method: 'auto', options: { effort: 'fast' } },
  ];
  console.log('jobs  models  serve MB  Redis MB  job worker MB (pid)  prediction worker MB (pid)');
  for (let round = 1; round <= ROUNDS; round++) {
    let model = '';
    for (const turn of [0, 1]) {
      const training = trainings[(2 * round + turn) % trainings.length];
      ({ model } = await service.run<TrainResult>({ type: 'train', dataset, target: 'y', ...training }));
      await service.post('/predict', { model, rows: rows.slice(0, 10) });
    }
    for (const type of ['predict', 'evaluate', 'predict']) await service.run({ type, dataset, model });
    if (round % REPORT_EVERY !== 0) continue;

    const { items } = await service.call<{ items: Worker[] }>('/workers');
    const workers = ['jobs', 'predictions'].map((queue) => items.find((worker) => worker.queue === queue)?.pid);
    const pids = [service.server.child.pid, service.server.redisPid, ...workers];
    const [serve, redis, job, prediction] = await Promise.all(
      pids.map(async (pid = 0) => Math.round((await residentBytes(pid)) / 2 ** 20)),
    );
    const cells = [5 * round, 2 * round, serve, redis, `${job} (${workers[0]})`, `${prediction} (${workers[1]})`];
    console.log(cells.map((cell, column) => String(cell).padStart([4, 8, 10, 10, 21, 28][column])).join(''));
  }
});
