import { expect, it } from 'vitest';
import { inMode } from '../../../../workers/methods/quantized/posterior.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { fitMethod, inputsOf, predict, rootMeanSquare } from '../harness.ts';

function wavy(rows, seed) {
  const random = new Random('wavy', seed);
  const points = Array.from({ length: rows }, () => [...random.normals(8)]);
  const values = Float64Array.from(
    points,
    ([a, b, c, d]) => Math.sin(1.5 * a) + 0.5 * b + 0.3 * c * d + 0.2 * random.normal(),
  );
  return {
    inputs: inputsOf(points),
    continuous: new Uint8Array(8).fill(1),
    outcome: { task: 'regression', targets: 1, values },
  };
}

it('beats a linear fit, which errs by 0.6, and so do the discrete networks that it draws', async () => {
  const problem = { ...wavy(450, 1), network: { type: 'mlp', hidden: [50] } };
  const { posterior, insights } = await fitMethod('bayesian-quantized-network', problem, { steps: 590, draws: 100 });
  const { inputs, outcome } = wavy(1000, 2);
  const answers = async (stored) => moments((await predict(stored, inputs)).targets[0]).means;
  const gap = (first, second) => rootMeanSquare(first.map((value, row) => value - second[row]));
  const [analytic, sampled] = [await answers(posterior), await answers(inMode(posterior, 'sample'))];
  expect(gap(analytic, outcome.values)).toBeLessThan(0.5);
  expect(Math.abs(gap(sampled, outcome.values) - gap(analytic, outcome.values))).toBeLessThan(0.03);
  expect(gap(analytic, sampled)).toBeLessThan(0.1);
  // 400 weights of two bits, 8 scales, 50 biases, a head of 51 and the noise.
  expect(insights.quantization).toMatchObject({ weights: 400, bitsPerWeight: 2, bytes: 100 + 4 * 110 });
});
