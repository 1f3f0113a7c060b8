import { beforeAll, expect, it } from 'vitest';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { pruneModel } from '../../../workers/learning/pruning/prune.ts';
import { cpu } from '../methods/harness.ts';
import { generate, train } from './harness.ts';

const makeRow = (random) => {
  const [a, b] = [random.normal(), random.normal()];
  return { a, b, y: a + b > 0.3 * random.normal() ? 'up' : 'down' };
};
const [seen, unseen] = [generate(80, makeRow), generate(60, makeRow, 2)];
let source: Awaited<ReturnType<typeof train>>;

beforeAll(async () => {
  source = await train(seen, { options: { particles: 2, steps: 48 }, network: { type: 'mlp', hidden: [5] } });
});

function prune(changes, driver = {}) {
  const rowsOf = (records) =>
    async function* () {
      yield source.query(records).rows;
    };
  const plan = { rule: 'magnitude', ranking: 'global', fraction: 0.5, curveFractions: [], recalibrate: true };
  const rows = { validation: rowsOf([...unseen, { a: 0, b: 0 }]), training: rowsOf(seen) };
  const context = { device: cpu, driver: createDriver({ seed: 1, ...driver }) };
  return pruneModel(source.model, { ...plan, isAligned: false, isHeldOut: true, ...changes }, rows, context);
}

it('leaves a model as it is at a fraction of 0', async () => {
  const { model, pruning } = await prune({ fraction: 0 });
  expect([model.arrays, model.internals]).toEqual([source.model.arrays, source.model.internals]);
  const { evaluation } = await source.evaluate(unseen);
  expect(model.summary.validation).toMatchObject(evaluation);
  expect(pruning.curves[0].points[0].error).toBeCloseTo(1 - evaluation.accuracy, 10);
});

it('prunes each member of an ensemble on its own, and checks prediction sets on the new rows', async () => {
  const { model, pruning } = await prune({});
  const weights = [...model.arrays['posterior/weights']];
  const members = [weights.splice(0, weights.length / 2), weights];
  const zeros = members.map((member) => [...member.keys()].filter((index) => member[index] === 0));
  expect(pruning).toMatchObject({ weights: 20, removed: 10, curves: [{ rule: 'magnitude' }] });
  expect(zeros.map(({ length }) => length)).toEqual([10, 10]);
  expect(zeros[0]).not.toEqual(zeros[1]);
  expect(model.arrays['output/conformalScores']).toHaveLength(unseen.length);
});

it('gives an ensemble all three rules after a Langevin phase, and the same when resumed', async () => {
  const changes = { rule: 'spr', langevin: { steps: 20, batchSize: 16, learningRate: 1e-3 } };
  let resumeFrom: unknown;
  function keep({ stage, step, checkpoint }) {
    if (stage === 'langevin/chain 2' && step === 10) resumeFrom = structuredClone(checkpoint());
  }
  const whole = await prune(changes, { onStep: keep });
  expect(whole.pruning.curves.map(({ rule }) => rule)).toEqual(['spr', 'snr', 'magnitude']);
  expect(resumeFrom).toBeDefined();
  expect(await prune(changes, { resumeFrom })).toEqual(whole);
});
