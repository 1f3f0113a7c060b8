import { choice, named, Timestamp } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Worker = named(
  'Worker',
  {
    id: Type.String(),
    pool: Type.String(),
    pid: Type.Integer(),
    queue: choice(['jobs', 'gpu-jobs', 'predictions']),
    state: choice(['starting', 'idle', 'busy']),
    device: Type.Optional(Type.String()),
    runtime: Type.Optional(Type.String()),
    gpu: Type.Optional(Type.Boolean({ description: 'Whether its device computes on a real GPU.' })),
    memoryBytes: Type.Integer({ format: 'int64' }),
    startedAt: Timestamp,
  },
  { description: 'A process that computes.' },
);
export type Worker = Static<typeof Worker>;

export const Pool = named(
  'Pool',
  {
    id: Type.String(),
    host: Type.String(),
    pid: Type.Integer(),
    capacity: Type.Integer({ description: 'The most workers that it runs for each queue.' }),
    gpu: Type.Optional(Type.Boolean({ description: 'Whether it takes the jobs that require a GPU.' })),
  },
  { description: 'A `credence serve` or `credence worker` process, which starts and stops workers.' },
);
export type Pool = Static<typeof Pool>;

export const QueueDepth = named('QueueDepth', { name: Type.String(), waiting: Type.Integer(), active: Type.Integer() });
export type QueueDepth = Static<typeof QueueDepth>;

export const WorkerList = named('WorkerList', {
  items: Type.Array(Worker),
  pools: Type.Array(Pool),
  queues: Type.Array(QueueDepth),
});
