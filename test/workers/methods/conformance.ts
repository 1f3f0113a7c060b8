import { beforeAll, describe, expect, it } from 'vitest';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { decodeSafetensors, encodeSafetensors } from '../../../shared/storage/safetensors.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import type { Fit } from '../../../workers/methods/contract.ts';
import { takeRows } from '../../../workers/numeric/rows.ts';
import { selectRows } from '../../../workers/predictive/combine.ts';
import { moments } from '../../../workers/predictive/per-row.ts';
import { classification, cpu, fitMethod, logScore, predict, regression, rootMeanSquare } from './harness.ts';

/** Targets far from unit scale, one of which float32 could not hold. Each has noise of 0.3 units. */
const TARGETS = [
  { unit: 0.5, truth: ([a, b]) => 1e9 + 0.5 * (a - b) },
  { unit: 1e-3, truth: ([, b, c]) => 1e-3 * (b + c) },
];
const drawTargets = (point, random) => TARGETS.map(({ unit, truth }) => truth(point) + 0.3 * unit * random.normal());
const drawLabel = ([a, b], random) => (a + 0.2 * random.normal() < -0.5 ? 0 : 1 + Number(b > 0));

function regressionTask({ maxTargets = TARGETS.length }) {
  const draw = (point, random) => drawTargets(point, random).slice(0, maxTargets);
  return {
    make: () => regression(240, 3, draw),
    async expectLearnt(posterior) {
      const { inputs, outcome } = regression(300, 3, draw, 2);
      const mixture = await predict(posterior, inputs);
      for (const [target, { unit }] of TARGETS.slice(0, maxTargets).entries()) {
        const { means, variances } = moments(mixture.targets[target]);
        const errors = means.map((mean, row) => outcome.values[outcome.targets * row + target] - mean);
        // A constant errs by 1.45 units.
        expect(rootMeanSquare(errors) / unit).toBeLessThan(0.45);
        const standardised = rootMeanSquare(errors.map((error, row) => error / Math.sqrt(variances[row])));
        expect(Math.abs(Math.log(standardised))).toBeLessThan(0.35);
      }
    },
  };
}

/** The fourth class has no row. The base rates score -1.1, and -0.69 on two classes. */
function classificationTask({ maxClasses }) {
  const isBinary = maxClasses === 2;
  const draw = isBinary ? ([a, b], random) => Number(a - b + 0.2 * random.normal() > 0) : drawLabel;
  const make = (rows = 240, seed = 1) => classification(rows, 3, isBinary ? 2 : 4, draw, seed);
  return {
    make,
    async expectLearnt(posterior) {
      expect(await logScore(posterior, make(300, 2))).toBeGreaterThan(isBinary ? -0.25 : -0.4);
    },
  };
}

const TASKS = { regression: regressionTask, classification: classificationTask };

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

/** What every training method must pass, on each task that it serves. */
export function checkConformance({ method, network, options }) {
  const entry = METHODS.find(({ name }) => name === method);
  describe.each(entry.tasks)('%s', (task) => {
    const { make, expectLearnt } = TASKS[task](entry);
    const problem = { ...make(), network };
    const { device, live } = countingDevice();
    const run = (settings = {}) => fitMethod(method, problem, options, { device, ...settings });
    let first: Fit;
    let steps = 0;
    let tensors = 0;

    beforeAll(async () => {
      tensors = tf.engine().state.numTensors;
      first = await run({ onStep: () => void steps++ });
    });

    it('learns', () => expectLearnt(first.posterior));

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
      expect(problem).toEqual({ ...make(), network });
    });
  });
}
