/** The checks of the methods for rotations, at full size: `npm run bench:rotations [recovery|test|em|time]...` */
import {
  aboutZ,
  cayley,
  cloudOf,
  coverage,
  diagonal,
  distance,
  drawn,
  fitted,
  matrixIn,
  mixed,
  SKEWED,
  tested,
  vmf,
  weightedSpiral,
  withNoise,
  withSomeTurned,
} from '../test/workers/methods/rotations/samples.ts';
import type { Family } from '../workers/methods/rotations/fit-law.ts';
import { geodesic, type Matrix } from '../workers/methods/rotations/group.ts';
import type { NormalLaw } from '../workers/methods/rotations/laws.ts';
import { multiplyTransposed } from '../workers/numeric/linear-algebra.ts';
import { mean } from '../workers/numeric/statistics.ts';

type Figures = Record<string, number | boolean>;

const NORMAL: NormalLaw = { family: 'riemannian-normal', mode: [...aboutZ(1)], concentration: 4 };

/** Prints the mean of each figure over the runs, and the processor time of one. */
async function average(name: string, runs: number, run: (seed: number) => Promise<Figures>): Promise<void> {
  const start = process.cpuUsage();
  const all: Figures[] = [];
  for (let seed = 1; seed <= runs; seed++) all.push(await run(seed));
  const means = Object.keys(all[0]).map((key) => `${key} ${mean(all.map((each) => Number(each[key]))).toPrecision(4)}`);
  console.log(
    `${name} (${runs} runs of ${(process.cpuUsage(start).user / 1e6 / runs).toFixed(2)} s): ${means.join(', ')}`,
  );
}

async function recovery(): Promise<void> {
  await average('Weighted spiral', 1, async () => ({
    error: distance(matrixIn(await fitted(weightedSpiral(SKEWED, 1500))), SKEWED),
  }));
  for (const truth of [diagonal(0.1, 0.2, 0.3), diagonal(1), diagonal(5), diagonal(5000)]) {
    await average(`F = diag(${[truth[0], truth[4], truth[8]]})`, 40, async (seed) => {
      const cloud = cloudOf(drawn(vmf(truth), 500, seed));
      const fit = await fitted(cloud);
      const approximation = multiplyTransposed(cloud.points, cloud.weights).map((value) => 3 * value);
      const covered = coverage(matrixIn(fit), truth, fit.covariance);
      return { error: distance(matrixIn(fit), truth), baseline: distance(approximation, truth), covered };
    });
  }
  await average('Riemannian normal', 20, async (seed) => {
    const fit = await fitted(cloudOf(drawn(NORMAL, 500, seed)), NORMAL);
    const { mode, concentration } = fit.at() as NormalLaw;
    const { angle } = geodesic(Float64Array.from(mode), aboutZ(1));
    const error = Math.abs(concentration - 4);
    const covered = error < 1.96 * concentration * Math.sqrt(fit.covariance[0]);
    return { error, angle, covered, within: error < 0.6 && angle < 0.08 };
  });
}

async function rejections(points: Matrix[], family?: Family): Promise<Figures> {
  const cloud = cloudOf(points);
  const fit = await fitted(cloud, family);
  const [paper, ours] = [await tested(cloud, fit, false), await tested(cloud, fit, true)];
  const { statistic, criticalValues } = paper;
  // The paper's kernel is e³ times ours.
  const scaled = { statistic: Math.exp(3) * statistic, q95: Math.exp(3) * criticalValues.q95 };
  return { ...scaled, paperRejects: paper.pValue < 0.05, rejects: ours.pValue < 0.05 };
}

async function test(): Promise<void> {
  for (const own of [0.2, 0.5, 1, 1.5, 2])
    await average(`Cayley ${own}`, 10, (seed) => rejections(cayley(own, 500, seed)));
  for (const own of [1, 5000])
    await average(`True, F = ${own} I`, 200, (seed) => rejections(drawn(vmf(diagonal(own)), 200, seed)));
  await average('True, Riemannian normal', 60, (seed) => rejections(drawn(NORMAL, 200, seed), NORMAL));
  await average('Two clusters', 20, (seed) => rejections(withSomeTurned(drawn(vmf(diagonal(5)), 200, seed), 2)));
}

async function em(): Promise<void> {
  const cases = [
    { truth: diagonal(2, 1, 0.5), noiseConcentration: 2, rows: 1000, steps: 30, runs: 5 },
    { truth: diagonal(200), noiseConcentration: 200, rows: 300, steps: 100, runs: 10 },
  ];
  for (const { truth, noiseConcentration, rows, steps, runs } of cases) {
    await average(`Noise ${noiseConcentration}`, runs, async (seed) => {
      const points = withNoise(drawn(vmf(truth), rows, seed), noiseConcentration, seed);
      const fit = await mixed(points, { noiseConcentration, components: 1, steps });
      const [{ matrix }] = fit.at();
      const ignoring = distance(matrixIn(await fitted(cloudOf(points))), truth);
      const covered = coverage(matrix, truth, fit.covariance);
      return {
        error: distance(matrix, truth),
        ignoring,
        covered,
        nodes: fit.effectiveNodes,
        steps: fit.steps,
        settled: fit.isSettled,
      };
    });
  }
  await average('Overlapping clusters', 30, async (seed) => {
    const fit = await mixed(withSomeTurned(drawn(vmf(diagonal(10)), 400, seed), 0.8, 4), {});
    const components = fit.at();
    const shareError = Math.abs(components[0].share - 0.75);
    const covered = shareError < 1.96 * Math.sqrt(fit.covariance[9 * (10 * components.length + 1)]);
    return { foundTwo: components.length === 2, shareError, covered, steps: fit.steps, settled: fit.isSettled };
  });
}

async function time(): Promise<void> {
  const points = drawn(vmf(diagonal(5)), 5000, 1);
  await average('5,000 rows', 1, async () => ({
    error: distance(matrixIn(await fitted(cloudOf(points))), diagonal(5)),
  }));
}

const asked = process.argv.slice(2);
for (const [name, part] of Object.entries({ recovery, test, em, time }))
  if (asked.length === 0 || asked.includes(name)) await part();
