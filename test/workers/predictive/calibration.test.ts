import { describe, expect, it } from 'vitest';
import { normalQuantile } from '../../../workers/numeric/normal.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { drawStudentT } from '../../../workers/numeric/sampling.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { Belief } from '../../../workers/predictive/belief.ts';
import { carryOver } from '../../../workers/predictive/carry-over.ts';
import { fitSharpness } from '../../../workers/predictive/class-calibration.ts';
import { predictionSet } from '../../../workers/predictive/conformal.ts';
import { Distribution } from '../../../workers/predictive/distribution.ts';
import { logDensities } from '../../../workers/predictive/per-row.ts';
import { fitPivot, fitRescaling } from '../../../workers/predictive/regression-calibration.ts';
import { RegressionScorer } from '../../../workers/predictive/regression-scores.ts';
import { rescale, UNCHANGED } from '../../../workers/predictive/rescale.ts';
import { block, integrate } from './blocks.ts';

const unitGaussians = (rows) => [block('gaussian', { location: Array(rows).fill(0), scale: Array(rows).fill(1) })];
const sample = (rows, draw) => Float64Array.from({ length: rows }, draw);

describe('rescaling', () => {
  it('finds the factor by which a model is too sure', () => {
    const random = new Random(1);
    const { noise, tail } = fitRescaling(
      unitGaussians(2000),
      sample(2000, () => 2 * random.normal()),
      {},
    );
    expect(Math.abs(noise / 2 - 1)).toBeLessThan(0.07);
    expect(tail).toBeLessThan(0.05);
  });

  it('covers heavy-tailed noise at 50% and at 95%, which no single factor can', () => {
    const random = new Random(2);
    const draw = () => drawStudentT(random, 2.5);
    const rescaling = fitRescaling(unitGaussians(3000), sample(3000, draw), {});
    const distribution = new Distribution(rescale(unitGaussians(1), rescaling)).at(0);
    const fresh = sample(20_000, draw);
    for (const level of [0.5, 0.95]) {
      const upper = distribution.quantile((1 + level) / 2);
      expect(Math.abs(mean(fresh.map((value) => Number(Math.abs(value) < upper))) - level)).toBeLessThan(0.025);
    }
  });

  it('costs a right model less on 20 rows than the likeliest factor would', () => {
    const random = new Random(3);
    const fresh = sample(2000, () => random.normal());
    const loss = (rescaling) =>
      mean(logDensities(unitGaussians(2000), fresh)) -
      mean(logDensities(rescale(unitGaussians(2000), rescaling), fresh));
    const tables = Array.from({ length: 40 }, () => sample(20, () => random.normal()));
    const shrunk = mean(tables.map((values) => loss(fitRescaling(unitGaussians(20), values, {}))));
    const plain = mean(tables.map((values) => loss({ ...UNCHANGED, noise: Math.hypot(...values) / Math.sqrt(20) })));
    expect(shrunk).toBeLessThan(0.02);
    expect(shrunk).toBeLessThan(0.7 * plain);
  });

  it('takes out of the noise what a larger ensemble shows as disagreement', () => {
    const random = new Random(4);
    const rows = 3000;
    const memberStd = 0.4;
    const scale = (draws) => Array(rows * draws).fill(Math.hypot(1, memberStd));
    const members = (draws) => [
      block('gaussian', {
        draws,
        location: sample(rows * draws, () => memberStd * random.normal()),
        scale: scale(draws),
      }),
    ];
    const observed = sample(rows, () => random.normal());
    const final = members(10);
    const neighbours = Int32Array.from(observed, (_, row) => (row + 1) % rows);
    const { rescaling } = carryOver(UNCHANGED, { heldOut: members(1), final, observed, neighbours }, {});
    const distribution = new Distribution(rescale(final, rescaling));
    const claimed = mean(observed.map((_, row) => distribution.at(row).variance));
    // Left alone, the ensemble would claim 1.3.
    expect(Math.abs(claimed - (1 + memberStd ** 2 / 10))).toBeLessThan(0.07);
  });
});

it('keeps intervals on a short scale near their level, with each end in the cell of the exact quantile', () => {
  const random = new Random(7);
  const location = sample(4000, () => 5 + random.normal());
  const values = location.map((centre) => Math.round(centre + 0.25 * random.normal()));
  const blocks = [block('gaussian', { location, scale: Array(4000).fill(0.25) })];
  const [plain, pivoted] = [{ spacing: 1 }, fitPivot(blocks, values, { spacing: 1 })].map(
    (domain) => new Distribution(blocks, domain),
  );
  const coverage = (own) =>
    mean(values.map((y, row) => Number(own.at(row).quantile(0.05) <= y && y <= own.quantile(0.95))));
  expect(coverage(plain)).toBeGreaterThan(0.96);
  expect(Math.abs(coverage(pivoted) - 0.9)).toBeLessThan(0.04);
  const shares = sample(99, (_, index) => (index + 1) / 100);
  for (let row = 0; row < 30; row++) {
    const quantiles = shares.map((share) => pivoted.at(row).quantile(share));
    expect(quantiles).toEqual(quantiles.slice().sort());
    expect(quantiles.map(Math.round)).toEqual(
      shares.map((share) => Math.round(location[row] + 0.25 * normalQuantile(share))),
    );
  }
});

describe('classes', () => {
  const random = new Random(5);
  const logistic = (logOdds) => 1 / (1 + Math.exp(-logOdds));
  const logOdds = sample(6000, () => 2 * random.normal());
  const labels = Int32Array.from(logOdds, (value) => Number(random.uniform() < logistic(value)));
  const overconfident = Array.from(logOdds, (value) => Float64Array.of(logistic(-2 * value), logistic(2 * value)));

  it('finds the temperature of a model that doubles its log odds', () => {
    const probabilities = Float64Array.from(overconfident.flatMap((pair) => [...pair]));
    const mixture = { task: 'classification', rows: 6000, classes: 2, shares: Float64Array.of(1), probabilities };
    expect(fitSharpness(mixture, labels, [0.5, 0.5]).sharpness).toBeCloseTo(0.5, 1);
  });

  it('gives sets that cover at their level even so', () => {
    const heldOut = sample(3000, (_, row) => overconfident[row][labels[row]]).sort();
    const covered = sample(3000, (_, row) =>
      Number(predictionSet(overconfident[3000 + row], heldOut, 0.95).includes(labels[3000 + row])),
    );
    expect(Math.abs(mean(covered) - 0.95)).toBeLessThan(0.015);
  });

  it('gives every class when there are too few rows for the level, and never none', () => {
    const heldOut = new Float64Array(9).fill(0.99);
    expect(predictionSet(Float64Array.of(0.005, 0.995), heldOut, 0.9)).toEqual([1]);
    expect(predictionSet(Float64Array.of(0.005, 0.995), heldOut, 0.95)).toEqual([1, 0]);
    expect(predictionSet(Float64Array.of(0.45, 0.05, 0.5), heldOut, 0.9)).toEqual([2, 0]);
  });
});

it('has the CRPS that quadrature of its definition gives', () => {
  const skewed = block('gaussian', { parts: 2, weight: [0.7, 0.3], location: [0, 2], scale: [1, 2] });
  const distribution = new Distribution([skewed]).at(0);
  for (const value of [-2, 0.3, 6]) {
    const scorer = new RegressionScorer();
    scorer.add(distribution, value);
    const exact = integrate((y) => (distribution.cdf(y) - Number(y >= value)) ** 2, -20, 20);
    expect(Math.abs(scorer.scores().crps / exact - 1)).toBeLessThan(0.01);
  }
});

it('smooths draws into a belief with the quantiles of the distribution that they came from', () => {
  const random = new Random(6);
  const belief = new Belief(new Float64Array(4000).fill(1));
  belief.set(
    sample(4000, () => 5 + 3 * random.normal()),
    undefined,
    16,
  );
  expect(Math.abs(belief.quantile(0.975) - (5 + 1.96 * 5))).toBeLessThan(0.2);
});
