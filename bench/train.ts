/**
 * Milliseconds for one Adam step of a whole ensemble on one thread, with ReLU and squared error. It times the path
 * that training takes, drawing each particle's batch from a table included.
 */
import { execFileSync } from 'node:child_process';
import type { Tensor } from '@tensorflow/tfjs-core';
import { program } from 'commander';
import type { Device } from '../workers/engine/device.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { tf } from '../workers/engine/tensorflow.ts';
import { buildArchitecture } from '../workers/networks/architecture.ts';
import { Random } from '../workers/numeric/random.ts';
import { adamDirection, startAdam } from '../workers/particles/adam.ts';
import { Batches } from '../workers/particles/batches.ts';
import { chooseBlockSize } from '../workers/particles/blocks.ts';
import { compileDescent } from '../workers/particles/descent.ts';
import { choosePace, workOfUpdate } from '../workers/particles/pace.ts';
import { initialParticles } from '../workers/particles/particle-set.ts';
import { Placement } from '../workers/particles/placement.ts';

interface Workload {
  particles: number;
  batchSize: number;
  widths: number[];
}

const WORKLOADS: Record<string, Workload> = {
  small: { particles: 16, batchSize: 32, widths: [13, 50, 1] },
  medium: { particles: 16, batchSize: 128, widths: [16, 128, 128, 1] },
  large: { particles: 8, batchSize: 128, widths: [784, 200, 10] },
};

const TABLE_ROWS = 1024;
const UPDATES_IN_A_JOB = 3000;
const STEPS_IN_A_JOB = 100;
/** The best round counts, after one to warm up. */
const ROUNDS = 10;

async function millisecondsPerStep(device: Device, { particles, batchSize, widths }: Workload): Promise<number> {
  const random = new Random('bench');
  const [width, outputs] = [widths[0], widths[widths.length - 1]];
  const architecture = buildArchitecture({ width, hidden: widths.slice(1, -1), activation: 'relu', outputs });
  const examples = {
    rows: TABLE_ROWS,
    inputs: random.normals(TABLE_ROWS * width),
    observed: random.normals(TABLE_ROWS * outputs),
  };
  const ranges = new Array(particles).fill({ first: 0, length: TABLE_ROWS });
  const pace = choosePace(UPDATES_IN_A_JOB, workOfUpdate(architecture, particles, batchSize), STEPS_IN_A_JOB);
  const blockSize = chooseBlockSize(architecture, batchSize, particles);
  const placement = new Placement({ count: particles, devices: [device], blockSize });
  const descent = compileDescent({
    placement,
    architecture,
    batches: new Batches(examples, random.permutation(TABLE_ROWS), ranges, batchSize, random),
    loss(weights, { inputs, observed }): Tensor {
      const errors = tf.sub(architecture.forward(weights, inputs), tf.transpose(observed, [0, 2, 1]));
      return tf.mean(tf.square(errors), [1, 2]);
    },
    direction: adamDirection,
    updatesPerCall: pace.updatesPerCall,
  });
  const ensemble = placement.create(startAdam(initialParticles(architecture, particles, random)));
  const updates = pace.updatesPerStep;
  const rounds: { time: number; loss: number }[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    const loss = await descent.advance(ensemble, { first: round * updates, updates, learningRate: () => 1e-3 });
    rounds.push({ time: (performance.now() - start) / updates, loss });
  }
  await descent.dispose();
  if (!(rounds[ROUNDS].loss < rounds[0].loss)) throw new Error('The loss did not fall, so the timing means nothing.');
  return Number(Math.min(...rounds.slice(1).map(({ time }) => time)).toFixed(3));
}

const options = program
  .option('--json', 'print the times as JSON on the last line')
  .option('--baseline <script>', 'a Python script that prints {workload: {loop, batched}}, to run beside ours')
  .option('--python <path>', 'the interpreter for that script', '/usr/bin/python3')
  .option('--turns <count>', 'how often the two sides take turns; the best time of each counts', Number, 1)
  .parse()
  .opts<{ json?: boolean; baseline?: string; python: string; turns: number }>();

const device = await openDevice('cpu');
const best: Record<string, Record<string, number>> = {};

function record(workload: string, times: Record<string, number>): void {
  best[workload] ??= {};
  for (const [form, time] of Object.entries(times)) best[workload][form] = Math.min(time, best[workload][form] ?? time);
}

for (let turn = 0; turn < options.turns; turn++) {
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    record(name, { credence: await millisecondsPerStep(device, workload) });
  }
  const peer = options.baseline && JSON.parse(execFileSync(options.python, [options.baseline], { encoding: 'utf8' }));
  if (peer) for (const name of Object.keys(WORKLOADS)) record(name, peer[name]);
}

const rows = Object.entries(best).map(([name, times]) => {
  const lead = (time: number): number => Number((time / times.credence).toFixed(2));
  const { loop, batched } = times;
  return [name, { ...times, ...(loop && { 'over loop': lead(loop), 'over faster': lead(Math.min(loop, batched)) }) }];
});
console.log(`Milliseconds a step, on the ${device.runtime} runtime`);
console.table(Object.fromEntries(rows));
const ours = Object.entries(best).map(([name, { credence }]) => [name, credence]);
if (options.json) console.log(JSON.stringify(Object.fromEntries(ours)));
