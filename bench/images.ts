/** Trains on the MNIST subset through the API, then asks about test digits and about clothes, which it has never seen. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Option, program } from 'commander';
import type { TrainResult } from '../shared/contracts/jobs.ts';
import type { ClassificationPrediction, PredictResponse } from '../shared/contracts/predictions.ts';
import { mean } from '../workers/numeric/statistics.ts';
import { type Images, readImages } from './images/idx.ts';
import { type Service, withService } from './support/service.ts';
import { percent, printTable } from './tabular/runner.ts';

const flags = program
  .addOption(
    new Option('--data <folder>', 'the folder with the IDX files, or with images/')
      .env('CREDENCE_BENCH_DATA')
      .makeOptionMandatory(),
  )
  .option('--method <name>', 'the method', 'multi-swag')
  .option('--network <json>', 'the network, without its inputShape', '{"type":"cnn"}')
  .option('--options <json>', "the method's options", '{}')
  .option('--seed <number>', "the job's seed", '1')
  .option('--no-calibrate', 'answer from the raw posterior, which does not widen far from the data')
  .option('--validate', 'report on held-out training rows alone, as when choosing settings')
  .parse()
  .opts();

const TARGETS = { accuracy: 0.975, auroc: 0.95 };
const ROWS_PER_REQUEST = 100;
const folder = existsSync(join(flags.data, 'images')) ? join(flags.data, 'images') : flags.data;

async function train(service: Service): Promise<TrainResult> {
  const { shape, rows } = await readImages(folder, 'mnist-train');
  const dataset = await service.upload(JSON.stringify(rows));
  const start = performance.now();
  const result = await service.run<TrainResult>({
    type: 'train',
    dataset,
    target: 'label',
    task: 'classification',
    method: flags.method,
    network: { ...JSON.parse(flags.network), inputShape: shape },
    options: JSON.parse(flags.options),
    calibrate: flags.calibrate,
    seed: Number(flags.seed),
  });
  const { accuracy = 0, logLikelihood } = result.validation;
  console.log(
    `Trained on ${rows.length} images in ${Math.round((performance.now() - start) / 1000)} s. ` +
      `On held-out training rows: accuracy ${percent(accuracy)}, log-likelihood ${logLikelihood.toFixed(4)}.\n`,
  );
  return result;
}

async function ask(service: Service, model: string, { rows }: Images): Promise<ClassificationPrediction[]> {
  const answers: ClassificationPrediction[] = [];
  for (let start = 0; start < rows.length; start += ROWS_PER_REQUEST) {
    const some = rows.slice(start, start + ROWS_PER_REQUEST).map(({ image }) => ({ image }));
    const { predictions } = await service.post<PredictResponse>('/predict', { model, rows: some });
    answers.push(...(predictions as ClassificationPrediction[]));
  }
  return answers;
}

/** The chance that a stranger scores above a familiar row. A tie counts as half. */
function auroc(familiar: number[], strangers: number[]): number {
  return mean(strangers.map((stranger) => mean(familiar.map((score) => (1 + Math.sign(stranger - score)) / 2))));
}

await withService({ CREDENCE_WORKERS: 1 }, async (service) => {
  const { model } = await train(service);
  if (flags.validate) return;
  const test = await readImages(folder, 'mnist-test');
  const digits = await ask(service, model, test);
  const clothes = await ask(service, model, await readImages(folder, 'fashion-sample'));

  const truths = test.rows.map(({ label }) => String(label));
  const accuracy = mean(digits.map(({ label }, row) => Number(label === truths[row])));
  const covered = mean(digits.map(({ predictionSet }, row) => Number(predictionSet.includes(truths[row]))));
  const flagged = (answers: ClassificationPrediction[]): string =>
    percent(mean(answers.map(({ outOfDistribution }) => Number(outOfDistribution))));
  const [byEntropy, byInformation] = (['entropy', 'mutualInformation'] as const).map((score) =>
    auroc(
      digits.map((answer) => answer[score]),
      clothes.map((answer) => answer[score]),
    ),
  );
  printTable([
    {
      'Test accuracy': `${(100 * accuracy).toFixed(2)}%`,
      'In the 95% set': percent(covered),
      'AUROC, entropy': byEntropy.toFixed(4),
      'AUROC, mutual information': byInformation.toFixed(4),
      'Digits flagged': flagged(digits),
      'Clothes flagged': flagged(clothes),
    },
  ]);
  if (accuracy >= TARGETS.accuracy && byEntropy >= TARGETS.auroc) return;
  console.error(`The targets are an accuracy of ${percent(TARGETS.accuracy)} and an AUROC of ${TARGETS.auroc}.`);
  process.exitCode = 1;
});
