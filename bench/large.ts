// A million rows by 20 columns through upload, training and scoring: time, peak memory, and how other requests fare.
import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { PredictResult, TrainResult } from '../shared/contracts/jobs.ts';
import { repeat } from '../shared/repeat.ts';
import { residentBytes } from '../workers/pool/memory.ts';
import { friedmanRows, milliseconds, percentile, type Service, scratchFolder, withService } from './support/service.ts';

const FEATURES = 19;
const SAMPLE_MS = 50;

const { values: flags } = parseArgs({
  options: { rows: { type: 'string', default: '1000000' }, method: { type: 'string' } },
});

function* csvChunks(rows: number): Iterable<string> {
  let chunk = '';
  let isFirst = true;
  for (const row of friedmanRows(rows, FEATURES)) {
    chunk += `${isFirst ? `${Object.keys(row)}\n` : ''}${Object.values(row)}\n`;
    isFirst = false;
    if (chunk.length < 2 ** 20) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function measure<Result>(name: string, service: Service, work: () => Promise<Result>): Promise<Result> {
  const { logs, child } = service.server;
  const peak = { serve: 0, worker: 0 };
  const latencies: number[] = [];
  async function sampleMemory(): Promise<void> {
    peak.serve = Math.max(peak.serve, await residentBytes(child.pid ?? 0));
    peak.worker = Math.max(
      peak.worker,
      await residentBytes(Number(logs.findLast((line) => line.workerPid)?.workerPid)),
    );
  }
  const askForModels = async (): Promise<number> =>
    latencies.push(await milliseconds(() => service.call('/models?limit=1')));
  const stops = [sampleMemory, askForModels].map((task) => repeat(SAMPLE_MS, task, console.error));
  const startedAt = Date.now();
  const result = await work();
  for (const stop of stops) stop();

  const [serve, worker] = [peak.serve, peak.worker].map((bytes) => Math.round(bytes / 2 ** 20));
  const [median, slowest] = [0.5, 1].map((share) => percentile(latencies, share).toFixed(0));
  console.log(
    `${name}: ${((Date.now() - startedAt) / 1000).toFixed(0)} s; peak memory ${serve} MB (API), ${worker} MB (worker); ` +
      `other requests took ${median} ms (median), ${slowest} ms (slowest)`,
  );
  return result;
}

const file = join(scratchFolder(), 'large.csv');
await writeFile(file, csvChunks(Number(flags.rows)));
console.log(`${flags.rows} rows, ${Math.round((await stat(file)).size / 2 ** 20)} MB`);

await withService({ CREDENCE_WORKERS: 1 }, async (service) => {
  const dataset = await measure('Upload', service, () => service.upload(createReadStream(file)));
  const train = { type: 'train', dataset, target: 'y', method: flags.method, seed: 1 };
  const { model, validation } = await measure('Train', service, () => service.run<TrainResult>(train));
  const { rows } = await measure('Predict', service, () =>
    service.run<PredictResult>({ type: 'predict', dataset, model }),
  );
  console.log(`${rows} rows scored. Validation RMSE ${validation.rmse?.toFixed(3)}, where the noise is 1.`);
});
