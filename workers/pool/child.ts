import type { Progress } from '../../shared/contracts/jobs.ts';
import type { Problem } from '../../shared/contracts/problem.ts';
import { CredenceError, problemOf } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import {
  type ExportQuery,
  encodeReply,
  type ModelQuery,
  type PredictionBatch,
  type PredictionQuery,
} from '../../shared/queues/prediction-messages.ts';
import { openStorage } from '../../shared/storage/storage.ts';
import type { Device } from '../engine/device.ts';
import { openDevice } from '../engine/open-device.ts';
import { devicesLike } from '../engine/threads.ts';
import { finiteJson } from '../jobs/finite-json.ts';
import { openModel } from '../jobs/open-model.ts';
import { HandedOver } from '../jobs/team.ts';
import { WarmModels } from '../jobs/warm-models.ts';
import type { FromWorker, Hardware, Task, TaskEnd, ToWorker, WorkerSettings } from './messages.ts';

// The entry point of a worker: the process that computes, apart from the pool that holds the queue's locks.

const PROGRESS_MS = 200;
const ALLOCATION_FAILED = /allocation failed|Invalid typed array length|Failed to allocate|bad_alloc/;

/** Trees and closed forms compile nothing, so they run here whatever the worker's device. */
const PROCESSOR: Hardware = { device: 'cpu', gpu: false };

const pause = new AbortController();

function send(message: FromWorker): void {
  process.send?.(message);
}

function explain(error: unknown): Problem {
  const fault = error instanceof CredenceError ? error.cause : error;
  if (fault instanceof Error && ALLOCATION_FAILED.test(fault.message)) {
    return new CredenceError(
      'out-of-memory',
      'The worker ran out of memory. Use fewer rows, features or particles.',
    ).toProblem();
  }
  if (fault) send({ type: 'fault', stack: (fault as Error).stack ?? String(fault) });
  return problemOf(error);
}

function progressReporter(): (progress: Progress) => void {
  let sentAt = 0;
  return (progress) => {
    if (Date.now() - sentAt < PROGRESS_MS && progress.fraction < 1) return;
    sentAt = Date.now();
    send({ type: 'progress', progress });
  };
}

async function start(settings: WorkerSettings): Promise<(task: Task) => Promise<TaskEnd>> {
  const storage = await openStorage(settings);
  const device = await openDevice(settings.device);
  const hardware: Hardware = { device: device.name, runtime: device.runtime, gpu: device.gpu ?? false };
  const models = new WarmModels(settings.modelCacheBytes, (ref) => openModel(ref, storage, device));

  async function run({ job, part, deviceIds }: Task & { type: 'job' }): Promise<TaskEnd> {
    // Loaded late, so that a worker that only predicts starts sooner.
    const { runJob } = await import('../jobs/run.ts');
    const { checkpointSeconds, methodModules } = settings;
    let ranOn = device.name === 'cpu' ? hardware : PROCESSOR;
    const watched = (each: Device): Device => ({
      ...each,
      compile(...program): ReturnType<Device['compile']> {
        ranOn = hardware;
        return each.compile(...program);
      },
    });
    const devices = devicesLike(device, deviceIds).map(watched);
    const output = await runJob(job, {
      storage,
      // What is not spread needs no other thread on a processor, but must keep to the job's own GPUs.
      device: device.name === 'cpu' ? device : devices[0],
      devices,
      part,
      checkpointSeconds,
      methodModules,
      report: progressReporter(),
      pause: pause.signal,
    });
    return { type: 'done', output: JSON.parse(finiteJson(output)), ranOn };
  }

  async function answer({ model, queries: text, number }: PredictionBatch): Promise<TaskEnd> {
    const queries: ModelQuery[] = JSON.parse(text);
    const [first] = queries;
    const bodies = await ('export' in first ? makeFile(model, first) : predict(model, queries as PredictionQuery[]));
    return { type: 'answered', reply: encodeReply(number, bodies) };
  }

  async function makeFile(model: Ref, query: ExportQuery): Promise<string[]> {
    const { exportModel } = await import('../jobs/export-model.ts');
    await exportModel(model, query.export, storage);
    return [''];
  }

  async function predict(model: Ref, queries: PredictionQuery[]): Promise<(string | Problem)[]> {
    const answers = await (await models.get(model)).answer(queries);
    return answers.map((each, index) => {
      if (each instanceof Error) return explain(each);
      try {
        return finiteJson({ model: model.id, level: queries[index].options.level, ...each });
      } catch (error) {
        return explain(error);
      }
    });
  }

  send({ type: 'ready', hardware });
  return (task) => (task.type === 'job' ? run(task) : answer(task.batch));
}

/** The pool ends a worker that says this. */
function giveUp(error: unknown): Promise<never> {
  send({ type: 'unfit', problem: explain(error) });
  return new Promise(() => {});
}

function stoppedBy(error: unknown): TaskEnd {
  if (error instanceof HandedOver) return error.handover;
  return error === pause.signal.reason ? { type: 'paused' } : { type: 'failed', problem: explain(error) };
}

let perform: (task: Task) => Promise<TaskEnd>;

process.on('message', async (message: ToWorker) => {
  if (message.type === 'start') perform = await start(message.settings).catch(giveUp);
  else if (message.type === 'pause') pause.abort();
  else send(await perform(message).catch(stoppedBy));
});

// A worker lives and dies with its pool, which may have gone while this file was loading.
process.on('disconnect', () => process.exit()).on('error', () => process.exit());
if (!process.connected) process.exit();
// A service manager signals every process at once, and the pool must get to ask for a checkpoint first.
process.on('SIGTERM', () => {});
