import { beforeAll, describe, expect, it } from 'vitest';
import { exportPacked } from '../../../workers/learning/packed-export.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { encodeRow, readPacked, runPacked } from '../../support/packed-weights.ts';
import { markedImages } from '../networks/patterns.ts';
import { generate, holds, shareOf, train } from './harness.ts';

const method = 'bayesian-quantized-network';
const packed = ({ model }, mode) => readPacked(Buffer.from(exportPacked('model-1', model, mode)));

describe('a quantized regression whose posterior is broad', () => {
  function makeRow(random) {
    const [a, b, c] = [0, 0, 0].map(() => 2 * random.uniform() - 1);
    return { a, b, c, y: 3 * a - b + 0.2 * random.normal() };
  }
  const rows = generate(1000, makeRow, 2);
  let trained: Awaited<ReturnType<typeof train>>;

  beforeAll(async () => {
    const options = { steps: 200, klWeight: 1, draws: 4, learningRate: 0.05 };
    trained = await train(generate(2000, makeRow), { method, options, network: { type: 'mlp', hidden: [15, 9] } });
  });

  it('reports the larger error of its most probable network, and widens its intervals to match', async () => {
    const { rmse, modes } = trained.validation;
    expect(modes.map.rmse).toBeGreaterThan(1.1 * rmse);
    for (const mode of ['analytic', 'sample', 'map']) {
      const { predictions } = await trained.ask(rows, { mode });
      const coverage = shareOf(predictions, ({ predictiveInterval }, row) => holds(predictiveInterval, rows[row].y));
      expect(Math.abs(coverage - 0.9), mode).toBeLessThan(0.07);
    }
  });

  it('answers requests of different modes in one batch as it does each alone', async () => {
    const queries = ['map', undefined, 'sample', 'map', 'analytic'].map((mode) =>
      trained.query(rows.slice(0, 10), { mode }),
    );
    const answers = await trained.predictor.answer(queries);
    for (const [index, query] of queries.entries())
      expect(await trained.predictor.answer([query])).toEqual([answers[index]]);
    expect(answers[1]).toEqual(answers[4]);
    expect(new Set(answers.map(({ predictions }) => mean(predictions.map((each) => each.mean)))).size).toBe(3);
  });

  it.each([
    ['map', 1],
    ['sample', 4],
  ])('packs the networks that answer in the mode %s', async (mode, networks) => {
    const file = packed(trained, mode);
    expect(file).toMatchObject({ format: 'credence-packed-weights', formatVersion: '1', mode, network: { networks } });
    expect(file.weights).toHaveLength((networks * (3 * 15 + 15 * 9)) / 4);
    const some = rows.slice(0, 30);
    for (const [row, prediction] of (await trained.ask(some, { mode })).predictions.entries()) {
      const each = Array.from(
        { length: networks },
        (_, index) => runPacked(file, encodeRow(file, some[row]), index)[0],
      );
      expect(mean(each)).toBeCloseTo(prediction.mean, 4);
    }
  });
});

it('learns binary filters from images of odd size and a feature beside them, and packs them at a bit each', async () => {
  const records = (count, seed) =>
    markedImages(count, 5, seed).map(({ pixels, label }, row) => {
      const isLit = row % 3 > 0;
      return { isLit, image: JSON.stringify(pixels), y: isLit ? ['falls', 'rises'][label] : 'dark' };
    });
  const trained = await train(records(200, 1), {
    method,
    types: { image: 'array' },
    shapes: { image: [25] },
    network: { type: 'cnn', inputShape: [5, 5], channels: [8, 5], hidden: [12] },
    options: { levels: 'binary', steps: 200, learningRate: 0.03, klWeight: 0.02, batchSize: 16, draws: 2 },
  });
  const file = packed(trained, 'map');
  expect(file.weights).toHaveLength(Math.ceil((8 * 9 + 5 * 72 + 12 * 21 + 3 * 12) / 8));
  const rows = records(40, 2);
  const { predictions } = await trained.ask(rows, { mode: 'map' });
  // The feature alone gets two thirds right.
  expect(shareOf(predictions, ({ label }, row) => label === rows[row].y)).toBeGreaterThan(0.85);
  const familiar = [...predictions.entries()].filter(([, { outOfDistribution }]) => !outOfDistribution);
  expect(familiar.length).toBeGreaterThan(30);
  for (const [row, { probabilities }] of familiar) {
    const own = runPacked(file, encodeRow(file, { ...rows[row], image: JSON.parse(rows[row].image) }));
    expect(own).toEqual(file.output.classes.map((name) => expect.closeTo(probabilities[name], 5)));
  }
});
