import type { Command } from 'commander';
import { assignments, count, type Fields, number, numbers, withReadFlag } from './calls/arguments.ts';
import { type Call, type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { checkOutput, download, openInput, upload } from './calls/files.ts';
import { resultOf, submit } from './calls/run-job.ts';
import { counted } from './terminal/text.ts';

interface Flags extends CallFlags {
  output?: string;
  level?: number;
  quantiles?: number[];
  draws?: number;
  seed?: number;
  set?: Fields;
  read?: object;
}

export function addPredict(program: Command): void {
  const command = program
    .command('predict')
    .description("write a table's rows as CSV, each with a model's prediction")
    .argument('<model>', 'an id, a name, or name@version')
    .argument('<file>', 'a table with the features, or - for standard input')
    .option('-o, --output <file>', 'by default standard output')
    .option('--level <probability>', 'the probability inside each interval; by default 0.95', number)
    .option('--quantiles <probabilities>', 'predictive quantiles to add, such as 0.1,0.9', numbers)
    .option('--draws <count>', 'predictive draws to add', count)
    .option('--seed <number>', 'makes the draws repeatable', number)
    .option('--set <field=value>', 'any other field of the request; may be repeated', assignments);
  withCallFlags(withReadFlag(command), 'write a line of JSON for each row').action(predict);
}

/** A job, and not `/predict`, as it takes any number of rows in any format, and writes CSV that is safe to open. */
async function predict(reference: string, file: string, flags: Flags): Promise<void> {
  await checkOutput(flags.output);
  const input = await openInput(file);
  await makeCall(flags, 'workers', async (call) => {
    const { client, signal, lastChance } = call;
    // A mistyped name should not cost an upload.
    const model = await client.models.get(reference, { signal });
    const dataset = await upload(call, input, flags.read);
    try {
      await writePredictions(call, { model: model.id, dataset: dataset.id }, flags);
    } finally {
      await client.datasets.delete(dataset.id, lastChance).catch(() => {});
    }
  });
}

async function writePredictions(call: Call, subject: { model: string; dataset: string }, flags: Flags): Promise<void> {
  const { client, progress, lastChance } = call;
  const { level, quantiles, draws, seed, set, json, output } = flags;
  const job = await submit(call, 'predict', { ...subject, level, quantiles, draws, seed, ...set });
  try {
    const { rows, warnings } = await resultOf<'predict'>(call, job, 'Predicting');
    for (const warning of warnings) progress.warn(`Warning: ${warning}`);
    await download(call, job.id, json ? 'predictions.jsonl' : 'predictions.csv', output);
    if (output) progress.note(`Wrote ${counted(rows, 'row')} to ${output}.`);
  } finally {
    await client.jobs.delete(job.id, lastChance).catch(() => {});
  }
}
