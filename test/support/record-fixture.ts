// Records a store as this release writes it, with the answers that it gives: `tsx test/support/record-fixture.ts NAME`.
// A number after the name skips that many of the trainings, which an earlier fixture of the same format holds.
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, withService } from '../../bench/support/service.ts';
import { makeTable } from '../../examples/make-table.ts';
import type { Job, PredictResult, TrainResult } from '../../shared/contracts/jobs.ts';
import { Random } from '../../workers/numeric/random.ts';
import { OTHER_JOBS, TRAININGS } from './fixture-jobs.ts';

const folder = join('test/fixtures', process.argv[2]);
if (existsSync(folder)) throw new Error(`${folder} exists. A fixture is never rewritten: give a new name.`);

const random = new Random(1, 'fixture');
const rows = Array.from({ length: 150 }, (_, index) => {
  const area = Math.round(400 + 1200 * random.uniform()) / 10;
  const town = ['Bath', 'Hull', 'York'][random.integer(3)];
  const stairs = 30 * (Math.floor(area / 20) % 2) + (town === 'Bath' ? 40 : 0);
  return {
    area: index % 25 === 3 ? null : area,
    town,
    garden: random.uniform() < 0.5,
    listed: new Date(Date.UTC(2020, 0, 1 + random.integer(900))).toISOString().slice(0, 10),
    price: Math.round(100 * (100 + area + stairs + 3 * random.normal())) / 100,
    viewings: random.integer(1 + Math.floor(area / 25)),
    plan: Array.from({ length: 24 }, () => random.integer(Math.round(area))),
  };
});
const probes = [...rows.slice(0, 4), { ...rows[4], area: 900 }, { ...rows[5], town: 'Leeds' }];

const dataDir = scratchFolder();
await withService({ CREDENCE_DATA_DIR: dataDir, CREDENCE_WORKERS: 1 }, async (service) => {
  const dataset = await service.upload(JSON.stringify(rows));
  const predictions = [];
  for (const training of TRAININGS.slice(Number(process.argv[3] ?? 0))) {
    const { version } = await service.run<TrainResult>({
      type: 'train',
      dataset,
      target: 'price',
      name: 'kept',
      seed: 1,
      ...training,
    });
    const request = { model: `kept@${version}`, rows: probes, level: 0.9 };
    predictions.push({ request, answer: await service.post('/predict', request) });
  }
  const stored = new Map<string | undefined, string>();
  for (const name of new Set(OTHER_JOBS.flatMap(({ table, reference }) => [table, reference]).filter(Boolean)))
    stored.set(name, await service.upload(JSON.stringify(await makeTable(name))));
  for (const { table, reference, job, question } of OTHER_JOBS) {
    const { model } = await service.run<TrainResult>({
      ...job,
      dataset: stored.get(table),
      reference: stored.get(reference),
      seed: 1,
    });
    const request = { model, seed: 1, ...question };
    predictions.push({ request, answer: await service.post('/predict', request) });
  }
  const evaluation = { type: 'evaluate', model: 'kept@1', dataset };
  const evaluated = await service.post<Job>('/jobs', evaluation, { prefer: 'wait=60' });
  await service.run<PredictResult>({
    type: 'predict',
    model: 'kept@1',
    dataset: await service.upload(JSON.stringify(probes)),
  });
  const lists = Object.fromEntries(
    await Promise.all(['/datasets', '/models', '/jobs'].map(async (path) => [path, await service.call(path)])),
  );

  const endless = await service.post<Job>('/jobs', {
    type: 'train',
    dataset,
    target: 'price',
    method: 'svgd',
    options: { steps: 1e7 },
  });
  const queued = await service.post<Job>('/jobs', {
    type: 'train',
    dataset,
    target: 'price',
    method: 'bayesian-linear',
  });
  cpSync(join(dataDir, 'store'), join(folder, 'store'), {
    recursive: true,
    filter: (path) => !path.includes(endless.id),
  });
  for (const name of ['reserve', 'scratch']) rmSync(join(folder, 'store', name), { recursive: true, force: true });
  writeFileSync(
    join(folder, 'expected.json'),
    `${JSON.stringify({ lists, predictions, evaluated, queued: queued.id })}\n`,
  );
});
