import { CredenceError, quote } from '../../../shared/errors.ts';
import { Encoder } from '../../features/encoder.ts';
import type { Problem } from '../../methods/contract.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Row, TrainedModel } from '../contract.ts';
import { createOutput, type Internals } from '../internals.ts';

/** A dataset as a model takes it, which can be streamed any number of times. */
export type Rows = () => AsyncIterable<Row[]>;

/** 256 MB of inputs. */
const MOST_VALUES = 2 ** 26;

/** About `most` rows at most, chosen at random and encoded. Those without a target that the model knows are left out. */
export async function sampleLabelled(
  { summary, internals }: TrainedModel,
  rows: Rows,
  most: number,
  random: Random,
): Promise<Problem> {
  const { encodings, output: settings } = internals as Internals;
  const { features, targets, classes } = summary;
  const encoder = new Encoder(encodings);
  const output = createOutput(settings, { conformalScores: new Float64Array(0) });
  const observe = (row: Row): (number | undefined)[] =>
    targets.map((_, target) => output.observe(row[features.length + target], target, new Set()));
  const isKnown = (value: number | undefined): boolean => value !== undefined && !(classes && value < 0);

  let labelled = 0;
  for await (const batch of rows()) labelled += batch.filter((row) => observe(row).every(isKnown)).length;
  if (labelled === 0) throw noLabels(targets.map(({ name }) => name));

  const share = Math.min(most, MOST_VALUES / encoder.width) / labelled;
  const encoded: Float32Array[] = [];
  const observed: number[] = [];
  for await (const batch of rows()) {
    const chosen = batch.filter((row) => observe(row).every(isKnown) && random.uniform() < share);
    encoded.push(encoder.encode(chosen).inputs.values);
    for (const row of chosen) observed.push(...(observe(row) as number[]));
  }
  return {
    inputs: { rows: observed.length / targets.length, width: encoder.width, values: concatenate(encoded) },
    continuous: encoder.continuous,
    outcome: classes
      ? { task: 'classification', classes: classes.length, labels: Int32Array.from(observed) }
      : { task: 'regression', targets: targets.length, values: Float64Array.from(observed) },
  };
}

function noLabels(targets: string[]): CredenceError {
  return new CredenceError(
    'invalid-data',
    `No row has a value of ${targets.map(quote).join(' and ')} that the model could predict. Use a labelled dataset.`,
  );
}
