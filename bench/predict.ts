// Latency and throughput of /predict, one row a request, beside a bare Fastify route.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import autocannon from 'autocannon';
import type { TrainResult } from '../shared/contracts/jobs.ts';
import { friedmanRows, milliseconds, percentile, type Service, withService } from './support/service.ts';

const CONNECTIONS = 64;
const ROUNDS = 3;

const { values: flags } = parseArgs({
  options: { method: { type: 'string' }, seconds: { type: 'string', default: '5' } },
});
const rows = [...friedmanRows(1200, 8)];

interface Load {
  perSecond: number;
  latencies: number[];
}

/** Each connection goes round the same 200 unseen rows. */
function load(url: string, model: string, connections: number): Promise<Load> {
  const requests = rows.slice(1000).map(({ y: _, ...row }) => ({ body: JSON.stringify({ model, rows: [row] }) }));
  const options = { url: `${url}/predict`, method: 'POST', headers: { 'content-type': 'application/json' } } as const;
  const latencies: number[] = [];
  return new Promise((resolve, reject) => {
    const run = autocannon({ ...options, requests, connections, duration: Number(flags.seconds) }, (error, result) => {
      if (error || result.non2xx > 0 || result.errors > 0) reject(error ?? new Error('Some requests failed.'));
      else resolve({ perSecond: result.requests.average, latencies });
    });
    run.on('response', (_client, _status, _bytes, ms) => latencies.push(ms));
  });
}

function describeLatency({ latencies }: Load): string {
  return `median ${percentile(latencies, 0.5).toFixed(1)} ms, 99th percentile ${percentile(latencies, 0.99).toFixed(1)} ms`;
}

async function compareThroughput({ server }: Service, model: string): Promise<void> {
  const bare = fork(new URL('support/bare-route.ts', import.meta.url));
  const [bareUrl] = await once(bare, 'message');
  const rounds: { ours: number; bare: number }[] = [];
  // The first round warms both up.
  for (let round = 0; round <= ROUNDS; round++) {
    const ours = (await load(server.url, model, CONNECTIONS)).perSecond;
    rounds.push({ ours, bare: (await load(bareUrl, model, CONNECTIONS)).perSecond });
  }
  bare.disconnect();
  const [ours, theirs] = (['ours', 'bare'] as const).map((side) =>
    percentile(
      rounds.slice(1).map((each) => each[side]),
      0.5,
    ),
  );
  const share = ((100 * ours) / theirs).toFixed(0);
  console.log(
    `${CONNECTIONS} connections: ${ours.toFixed(0)} requests/s, ${share}% of a bare route's ${theirs.toFixed(0)}`,
  );
}

await withService({}, async (service) => {
  const dataset = await service.upload(JSON.stringify(rows.slice(0, 1000)));
  const { model } = await service.run<TrainResult>({
    type: 'train',
    dataset,
    target: 'y',
    method: flags.method,
    seed: 1,
  });
  const cold = await milliseconds(() => service.post('/predict', { model, rows: rows.slice(0, 1) }));
  console.log(`From zero workers: ${cold.toFixed(0)} ms`);
  console.log(`A lone request: ${describeLatency(await load(service.server.url, model, 1))}`);
  await compareThroughput(service, model);

  await service.post('/jobs', { type: 'train', dataset, target: 'y', method: 'svgd', options: { steps: 10_000_000 } });
  console.log(`A lone request while a job trains: ${describeLatency(await load(service.server.url, model, 1))}`);
});
