import { beforeAll, describe, expect, it } from 'vitest';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { decodeSafetensors, encodeSafetensors } from '../../../shared/storage/safetensors.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import type { Fit } from '../../../workers/methods/contract.ts';
import { takeRows } from '../../../workers/numeric/rows.ts';
import { selectRows } from '../../../workers/predictive/combine.ts';
import { moments } from '../../../workers/predictive/per-row.ts';
import { classification, cpu, fitMethod, logScore, predict, regression, rootMeanSquare } from './harness.ts';

const small = { type: 'mlp', hidden: [16] };

/** A row for each method and for more kinds of network, with settings that make it quick. */
const ROWS = [
  { method: 'auto', options: { effort: 'fast' } },
  { method: 'bayesian-linear', options: {} },
  { method: 'gaussian-process', options: {} },
  { method: 'deep-ensemble', network: small, options: { particles: 5, steps: 300 } },
  { method: 'swag', network: small, options: { steps: 300, draws: 10 } },
  { method: 'multi-swag', network: small, options: { particles: 5, steps: 300, draws: 2 } },
  { method: 'svgd', network: small, options: { particles: 6, steps: 300 } },
  { method: 'hybrid-svgd', network: small, options: { particles: 4, steps: 200, learningRate: 0.03 } },
  { method: 'fhbi', network: small, options: { particles: 4, steps: 200, learningRate: 0.03 } },
  {
    method: 'multi-swag',
    network: { type: 'cnn', channels: [8], hidden: [], normalization: { type: 'stein-batch-norm' } },
    options: { particles: 2, steps: 100, draws: 2 },
  },
  {
    method: 'svgd',
    network: { type: 'vit', tokenSize: 8, heads: 1, blocks: 1, hidden: [] },
    options: { particles: 2, steps: 250, learningRate: 0.03 },
  },
];

/** Targets far from unit scale, one of which float32 could not hold. Each has noise of 0.3 units. */
const TARGETS = [
  { unit: 0.5, truth: ([a, b]) => 1e9 + 0.5 * (a - b) },
  { unit: 1e-3, truth: ([, b, c]) => 1e-3 * (b + c) },
];
const drawTargets = (point, random) => TARGETS.map(({ unit, truth }) => truth(point) + 0.3 * unit * random.normal());
const drawLabel = ([a, b], random) => (a + 0.2 * random.normal() < -0.5 ? 0 : 1 + Number(b > 0));

const TASKS = {
  regression: {
    make: (seed) => regression(240, 3, drawTargets, seed),
    async expectLearnt(posterior) {
      const { inputs, outcome } = regression(300, 3, drawTargets, 2);
      const mixture = await predict(posterior, inputs);
      for (const [target, { unit }] of TARGETS.entries()) {
        const { means, variances } = moments(mixture.targets[target]);
        const errors = means.map((mean, row) => outcome.values[2 * row + target] - mean);
        // A constant errs by 1.45 units.
        expect(rootMeanSquare(errors) / unit).toBeLessThan(0.45);
        const standardised = rootMeanSquare(errors.map((error, row) => error / Math.sqrt(variances[row])));
        expect(Math.abs(Math.log(standardised))).toBeLessThan(0.35);
      }
    },
  },
  classification: {
    // The fourth class has no row.
    make: (seed) => classification(240, 3, 4, drawLabel, seed),
    async expectLearnt(posterior) {
      // The base rates score -1.1.
      expect(await logScore(posterior, classification(300, 3, 4, drawLabel, 2))).toBeGreaterThan(-0.4);
    },
  },
};

/** What the store does to a posterior or a checkpoint. */
function throughStore({ arrays, ...rest }) {
  return { ...JSON.parse(JSON.stringify(rest)), arrays: decodeSafetensors(encodeSafetensors(arrays)).arrays };
}

/** A device that knows how many of its programs have not been disposed. */
function countingDevice() {
  const live = new Set();
  async function compile(fn, shapes) {
    const program = await cpu.compile(fn, shapes);
    live.add(program);
    return { run: program.run, dispose: () => program.dispose().then(() => void live.delete(program)) };
  }
  return { device: { ...cpu, compile }, live };
}

it('has a row for every method of the catalogue', () => {
  expect([...new Set(ROWS.map(({ method }) => method))].sort()).toEqual(METHODS.map(({ name }) => name).sort());
});

describe.each(ROWS)('$method $network.type', ({ method, network, options }) => {
  describe.each(METHODS.find(({ name }) => name === method).tasks)('%s', (task) => {
    const problem = { ...TASKS[task].make(1), network };
    const { device, live } = countingDevice();
    const run = (settings = {}) => fitMethod(method, problem, options, { device, ...settings });
    let first: Fit;
    let steps = 0;
    let tensors = 0;

    beforeAll(async () => {
      tensors = tf.engine().state.numTensors;
      first = await run({ onStep: () => void steps++ });
    });

    it('learns', () => TASKS[task].expectLearnt(first.posterior));

    it('repeats under a seed, to the bit, when stopped and resumed from a checkpoint', async () => {
      let seen = 0;
      let resumeFrom: unknown;
      function stopLate({ checkpoint }) {
        if (++seen < 0.85 * steps) return;
        resumeFrom = throughStore(checkpoint());
        throw new Error('stopped');
      }
      await expect(run({ onStep: stopLate })).rejects.toThrow('stopped');
      const resumed = await run({ resumeFrom, onStep: () => void seen++ });
      expect(seen).toBe(steps);
      expect(resumed.posterior).toEqual(first.posterior);
      expect(resumed.outOfFold).toEqual(first.outOfFold);
    });

    it('predicts the same after saving and loading', async () => {
      const loaded = await predict(throughStore(first.posterior), problem.inputs, device);
      expect(loaded).toEqual(await predict(first.posterior, problem.inputs, device));
    });

    it('gives a row the same answer whatever it is batched with', async () => {
      const { width, values } = problem.inputs;
      const all = await predict(first.posterior, problem.inputs);
      for (const rows of [[239], [17, 3, 130]]) {
        const few = await predict(first.posterior, { rows: rows.length, width, values: takeRows(values, width, rows) });
        expect(few).toEqual(selectRows(all, rows));
      }
    });

    it('leaves no program or tensor behind, and its problem as it was', () => {
      expect(live.size).toBe(0);
      expect(tf.engine().state.numTensors).toBe(tensors);
      expect(problem).toEqual({ ...TASKS[task].make(1), network });
    });
  });
});
