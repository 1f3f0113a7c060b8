import { expect, it } from 'vitest';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { buildArchitecture } from '../../../workers/networks/architecture.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { adamDirection, startAdam } from '../../../workers/particles/adam.ts';
import { Batches } from '../../../workers/particles/batches.ts';
import { compileDescent } from '../../../workers/particles/descent.ts';
import { makeFolds, rowsOfFold } from '../../../workers/particles/folds.ts';
import { orthogonalise } from '../../../workers/particles/muon.ts';
import { choosePace, workOfUpdate } from '../../../workers/particles/pace.ts';
import { initialParticles } from '../../../workers/particles/particle-set.ts';
import { Placement } from '../../../workers/particles/placement.ts';
import { expectClose, runOnce } from '../engine/support.ts';
import { cpu } from '../methods/harness.ts';

const numbered = Float32Array.from({ length: 30 }, (_, row) => row);
const order = Int32Array.from(numbered);

it('gives a particle each of its own rows once an epoch, and no other', () => {
  const examples = { rows: 30, inputs: numbered, observed: numbered };
  const read = new Batches(examples, order, [{ first: 25, length: 10 }], 4, new Random(1)).reader(1);
  const seen = [0, 1, 2, 3, 4].flatMap((update) => [...read({ first: 0, size: 1 }, update).inputs]);
  for (const epoch of [seen.slice(0, 10), seen.slice(10)]) {
    expect(epoch.toSorted((a, b) => a - b)).toEqual([0, 1, 2, 3, 4, 25, 26, 27, 28, 29]);
  }
});

it('makes no more folds than there are groups, and keeps each group whole', () => {
  const groups = order.map((row) => row % 3);
  const folds = makeFolds(30, 8, { groups }, new Random(1));
  expect(folds.count).toBe(3);
  for (const fold of [0, 1, 2]) expect(new Set(rowsOfFold(folds, fold).map((row) => groups[row])).size).toBe(1);
});

it('trains alike whatever the size of a block or of the table, or the number of updates in a call', async () => {
  const architecture = buildArchitecture({ width: 1, hidden: [5], activation: 'tanh', outputs: 1 });
  async function descend(largestBlock, updatesPerCall, rows = 30) {
    const examples = { rows, inputs: new Float32Array(rows), observed: new Float32Array(rows) };
    examples.inputs.set(numbered.map(Math.sin));
    examples.observed.set(numbered.map(Math.cos));
    const placement = new Placement({ count: 5, devices: [cpu], blockSize: largestBlock });
    const descent = compileDescent({
      weightDecay: 0.1,
      placement,
      architecture,
      batches: new Batches(examples, order, new Array(5).fill({ first: 0, length: 30 }), 8, new Random(1)),
      loss: (weights, { inputs, observed }) =>
        tf.mean(tf.squaredDifference(architecture.forward(weights, inputs), tf.transpose(observed, [0, 2, 1])), [1, 2]),
      direction: adamDirection,
      updatesPerCall,
    });
    const state = startAdam(initialParticles(architecture, 5, new Random(2)));
    await descent.advance(placement.create(state), { first: 0, updates: 12, learningRate: () => 0.05 });
    await descent.dispose();
    return state.weights;
  }
  expectClose(await descend(2, 4), await descend(5, 1), 1e-5);
  // A table of this size does not live in the program.
  expect(await descend(2, 4, 3e6)).toEqual(await descend(2, 4));
});

it.each([[[2, 3]], [[3, 2]]])('brings singular values of 5 and 0.1 near 1, in a matrix of shape %j', async (shape) => {
  const values = new Float32Array(6);
  [values[0], values[shape[1] + 1]] = [5, -0.1];
  const { result } = await runOnce(cpu, ({ x }) => ({ result: orthogonalise(x) }), { x: [1, ...shape] }, { x: values });
  expectClose(result, values.map(Math.sign), 0.16);
});

it('takes fewer updates in a step as each costs more, and still makes them all', () => {
  const paceFor = (units) => {
    const architecture = buildArchitecture({ width: 20, hidden: [units, units], activation: 'silu', outputs: 2 });
    return choosePace(10_000, workOfUpdate(architecture, 8, 512), 100);
  };
  expect(paceFor(2048)).toEqual({ steps: 10_000, updatesPerStep: 1, updatesPerCall: 1 });
  const { steps, updatesPerStep, updatesPerCall } = paceFor(16);
  expect(updatesPerStep).toBeGreaterThan(50);
  expect(updatesPerStep % updatesPerCall).toBe(0);
  expect(steps).toBe(Math.ceil(10_000 / updatesPerStep));
});
