/** A compiled loop of stochastic updates over any named state. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { nest, unnest } from '../../../shared/arrays.ts';
import type { Program, Shapes, Tensors, Values } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import type { Random } from '../../numeric/random.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import { Batches } from '../../particles/batches.ts';
import { addTurn, ofTurn } from '../../particles/descent.ts';
import { type Feed, feedOf } from '../../particles/feed.ts';
import { choosePace, type Pace } from '../../particles/pace.ts';
import type { Examples } from '../../particles/rows.ts';
import type { MethodContext, Stepped } from '../contract.ts';

export interface Workload {
  batches: Batches;
  updates: number;
  /** In the units of `workOfUpdate`. */
  workPerUpdate: number;
}

export type Named<Name extends string, Value = Float32Array> = Record<Name, Value>;

/** Numbers that are drawn afresh for every update. A bare shape stands for standard normals. */
export type Variate = number[] | { shape: number[]; fill(into: Float32Array, random: Random): void };

/** What an update is given. The batch has a leading axis of 1, and each scheduled number has the shape [1]. */
export interface Turn {
  batch: Batch;
  variates: Tensors;
  scheduled: Tensors;
}

export interface Updated<Name extends string> {
  /** What it leaves out stays as it is. */
  state: Partial<Named<Name, Tensor>>;
  /** One number. */
  loss: Tensor;
}

export interface Loop<Name extends string> {
  start(random: Random): Named<Name>;
  /** Of the state's tensors. Default [1, length]. */
  shapes?: Partial<Named<NoInfer<Name>, number[]>>;
  variates?: Record<string, Variate>;
  /** @param update counts from 0 */
  schedule?(update: number): Record<string, number>;
  /** It is compiled. */
  update(state: Named<NoInfer<Name>, Tensor>, turn: Turn): Updated<NoInfer<Name>>;
  /** Changes the state in place after each step of the driver, when `done` updates have been made. */
  afterStep?(state: Named<NoInfer<Name>>, done: number, random: Random): void;
  /** A step holds at most this many updates. */
  longestStep?: number;
}

export interface Trained<Name extends string> {
  state: Named<Name>;
  /** The mean loss over each of up to 100 equal stretches. */
  losses: number[];
}

const TRACE_POINTS = 100;
/** An update of one small network is so quick that compiling more copies of it would cost more than it saves. */
const MOST_UNROLLED = 4;
const ONLY_PARTICLE = { first: 0, size: 1 };

/** Batches that go through all of the rows, epoch after epoch. */
export function batchesOf(examples: Examples, size: number, random: Random): Batches {
  const { rows } = examples;
  return new Batches(examples, random.permutation(rows), [{ first: 0, length: rows }], Math.min(size, rows), random);
}

export async function runLoop<Name extends string>(
  workload: Workload,
  loop: Loop<Name>,
  { driver, device }: MethodContext,
): Promise<Trained<Name>> {
  const { updates } = workload;
  const { steps, updatesPerStep, updatesPerCall } = paceOf(workload, loop.longestStep);
  const feed = feedOf(workload.batches);
  const suppliers = Array.from({ length: updatesPerCall }, () => supplierOf(loop, feed));
  const points = Math.min(TRACE_POINTS, steps);
  let program: Program | undefined;

  async function advance(state: Values, first: number, end: number, random: Random): Promise<number> {
    program ??= await device.compile(
      (inputs) => unrolled(loop, feed, updatesPerCall, inputs),
      shapesOf(loop, feed, updatesPerCall, state),
    );
    let total = 0;
    for (let update = first; update < end; update += updatesPerCall) {
      const inputs = { ...state };
      for (const [turn, supply] of suppliers.entries()) addTurn(inputs, turn, supply(update + turn, random));
      const { '/loss': loss, ...changed } = await program.run(inputs);
      Object.assign(state, changed);
      total += loss[0];
    }
    return (total * updatesPerCall) / (end - first);
  }

  try {
    const last = await driver.run<Record<string, Float32Array>>({
      steps,
      updatesPerStep,
      init: (random) => ({
        ...(nest('own', loop.start(random)) as Named<string>),
        lossSums: new Float32Array(points),
        lossCounts: new Float32Array(points),
      }),
      async step(all, index, random): Promise<Stepped<Named<string>>> {
        const state = unnest('own', all) as Named<Name>;
        const end = Math.min(updates, (index + 1) * updatesPerStep);
        const loss = await advance(state, index * updatesPerStep, end, random);
        if (Number.isFinite(loss)) loop.afterStep?.(state, end, random);
        const point = Math.floor((index * points) / steps);
        all.lossSums[point] += loss;
        all.lossCounts[point]++;
        return { state: Object.assign(all, nest('own', state)), metrics: { loss } };
      },
    });
    const losses = Array.from(last.lossSums, (total, point) => total / last.lossCounts[point]);
    return { state: unnest('own', last) as Named<Name>, losses };
  } finally {
    await program?.dispose();
  }
}

/** Every call is whole, so that exactly `updates` are made. */
function paceOf({ updates, workPerUpdate }: Workload, longestStep = updates): Pace {
  const pace = choosePace(updates, workPerUpdate, TRACE_POINTS / 2);
  const updatesPerStep = Math.min(pace.updatesPerStep, longestStep);
  let updatesPerCall = Math.min(MOST_UNROLLED, pace.updatesPerCall);
  while (updates % updatesPerCall !== 0 || updatesPerStep % updatesPerCall !== 0) updatesPerCall--;
  return { steps: Math.ceil(updates / updatesPerStep), updatesPerStep, updatesPerCall };
}

function variatesOf({ variates = {} }: Pick<Loop<string>, 'variates'>): [string, Exclude<Variate, number[]>][] {
  return Object.entries(variates).map(([name, variate]) => [
    name,
    Array.isArray(variate) ? { shape: variate, fill: fillNormals } : variate,
  ]);
}

/** A function that gives the inputs of an update. Each call overwrites the arrays of the one before. */
function supplierOf<Name extends string>(loop: Loop<Name>, feed: Feed): (update: number, random: Random) => Values {
  const read = feed.reader(1);
  const variates = variatesOf(loop).map(([name, { shape, fill }]) => ({
    name: `variates/${name}`,
    fill,
    values: new Float32Array(tf.util.sizeFromShape(shape)),
  }));
  return (update, random) => {
    const inputs = read(ONLY_PARTICLE, update);
    for (const { name, fill, values } of variates) {
      fill(values, random);
      inputs[name] = values;
    }
    if (loop.schedule) inputs.scheduled = new Float32Array(Object.values(loop.schedule(update)));
    return inputs;
  };
}

function shapesOf<Name extends string>(loop: Loop<Name>, feed: Feed, turns: number, state: Values): Shapes {
  const shapes: Shapes = {};
  for (const name in state) shapes[name] = loop.shapes?.[name as Name] ?? [1, state[name].length];
  const own = feed.shapes(1);
  for (const [name, { shape }] of variatesOf(loop)) own[`variates/${name}`] = shape;
  if (loop.schedule) own.scheduled = [Object.keys(loop.schedule(0)).length];
  for (let turn = 0; turn < turns; turn++) addTurn(shapes, turn, own);
  return shapes;
}

function unrolled<Name extends string>(loop: Loop<Name>, feed: Feed, turns: number, inputs: Tensors): Tensors {
  const receive = feed.receiver();
  const names = Object.keys(loop.schedule?.(0) ?? {});
  const start = Object.fromEntries(Object.entries(inputs).filter(([name]) => !/^\d+\//.test(name)));
  const changed: Tensors = {};
  const losses = Array.from({ length: turns }, (_, turn) => {
    const own = ofTurn(inputs, turn);
    const numbers = loop.schedule ? tf.split(own.scheduled, names.length) : [];
    const { state, loss } = loop.update({ ...start, ...changed } as Named<Name, Tensor>, {
      batch: receive(own),
      variates: Object.fromEntries(variatesOf(loop).map(([name]) => [name, own[`variates/${name}`]])),
      scheduled: Object.fromEntries(names.map((name, index) => [name, numbers[index]])),
    });
    Object.assign(changed, state);
    return loss;
  });
  // A gradient does not need the loss itself, so reporting only one spares computing the others.
  return { ...changed, '/loss': tf.sum(losses[0]) };
}
