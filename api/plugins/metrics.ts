import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import Type from '../../shared/contracts/typebox.ts';
import { isRedisOutage } from '../../shared/queues/connection.ts';
import { JOB_QUEUES, queueDepths } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { content, responses } from '../routes/describe.ts';

const SECONDS = [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];

/** Times every request, and serves those figures with the state of the queues and workers. */
export function metrics(app: App, services: Services): void {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'credence_http_request_duration_seconds',
    help: 'The time that this process took to answer.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [registry],
  });
  app.addHook('onResponse', ({ method, routeOptions }, reply, done) => {
    durations.observe(
      { method, route: routeOptions.url ?? 'none', status: reply.statusCode },
      reply.elapsedTime / 1000,
    );
    done();
  });

  app.get(
    '/metrics',
    {
      config: { access: 'admin', withoutRedis: true },
      schema: {
        operationId: 'getMetrics',
        tags: ['operations'],
        summary: 'Read the metrics in the Prometheus format',
        response: responses({ 200: content('The metrics.', { 'text/plain': Type.String() }) }),
      },
    },
    async (_request, reply) => {
      const all = Registry.merge([registry, await platformMetrics(services)]);
      return reply.type(all.contentType).send(await all.metrics());
    },
  );
}

/** Read from Redis at each scrape, so every API process reports the same. */
async function platformMetrics(services: Services): Promise<Registry> {
  const registry = new Registry();
  const up = new Gauge({
    name: 'credence_redis_up',
    help: 'Whether this process reaches Redis.',
    registers: [registry],
  });
  try {
    await measurePlatform(registry, services);
    up.set(1);
  } catch (error) {
    if (!isRedisOutage(error)) throw error;
  }
  return registry;
}

async function measurePlatform(registry: Registry, { queues, roster, board }: Services): Promise<void> {
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name, help, labelNames, registers: [registry] });
  const pools = await roster.list();

  const entries = gauge('credence_queue_entries', 'Jobs, batches or webhooks in each queue.', ['queue', 'state']);
  for (const { name: queue, waiting, active } of await queueDepths(queues)) {
    entries.set({ queue, state: 'waiting' }, waiting);
    entries.set({ queue, state: 'active' }, active);
  }

  gauge('credence_pools', 'Processes that can start workers.').set(pools.length);
  gauge('credence_gpu_pools', 'Those of them that have a GPU.').set(pools.filter(({ pool }) => pool.gpu).length);
  const workers = gauge('credence_workers', 'Worker processes for each queue.', ['queue']);
  for (const queue of [...JOB_QUEUES, 'predictions']) {
    workers.set({ queue }, pools.flatMap((pool) => pool.workers).filter((worker) => worker.queue === queue).length);
  }

  const ended = new Counter({
    name: 'credence_jobs_ended_total',
    help: 'Jobs that have ended.',
    labelNames: ['status'],
    registers: [registry],
  });
  for (const [status, count] of await board.live.endings()) ended.inc({ status }, count);
}
