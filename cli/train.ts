import type { Command } from 'commander';
import type { Dataset, TrainResult } from '../shared/client/index.ts';
import { SetupError } from '../shared/config.ts';
import { quote, suggest } from '../shared/errors.ts';
import { type MethodFlags, methodFields, repeated, withMethodFlags, withReadFlag } from './calls/arguments.ts';
import { type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { UsageError } from './calls/failures.ts';
import { openInput, upload } from './calls/files.ts';
import { resultOf, submit } from './calls/run-job.ts';
import { describeModel, referenceTo } from './reports/model.ts';

interface Flags extends CallFlags, MethodFlags {
  target: string[];
  features?: string[];
  ignore?: string[];
  name?: string;
  task?: string;
  read?: object;
}

export function addTrain(program: Command): void {
  const command = program
    .command('train')
    .description('learn to predict a column of a table, and report how well that works')
    .argument('<file>', 'a CSV, Excel, Parquet or JSON file, or - for standard input')
    .requiredOption('-t, --target <columns>', 'the column to predict, or several with commas', repeated)
    .option('--features <columns>', 'the columns to predict it from; by default all others', repeated)
    .option('--ignore <columns>', 'columns to leave out', repeated)
    .option('--name <name>', 'a name for the model; each use makes a new version')
    .option('--task <task>', "regression or classification; by default the target's values decide");
  withCallFlags(withReadFlag(withMethodFlags(command, 'auto', 'steps=2000')), "print the job's result as JSON").action(
    train,
  );
}

async function train(file: string, flags: Flags): Promise<void> {
  if (flags.features && flags.ignore) throw new UsageError('Give --features or --ignore, not both.');
  const input = await openInput(file);
  await makeCall(flags, 'workers', async (call) => {
    const { client, progress, signal } = call;
    const dataset = await upload(call, input, flags.read);
    const run = async (): Promise<TrainResult> =>
      resultOf<'train'>(call, await submit(call, 'train', requestOf(dataset, flags)), 'Training');
    const result = await run().catch(async (error) => {
      // Every try would otherwise leave a copy of the file. The server keeps one that a job still needs.
      await client.datasets.delete(dataset.id, call.lastChance).catch(() => {});
      throw error;
    });
    const model = await client.models.get(result.model, { signal });
    call.show(result, describeModel(model));
    if (flags.json) return;
    progress.note('');
    progress.note(`To use it: credence predict ${referenceTo(model)} new.csv`);
  });
}

function requestOf(dataset: Dataset, { target, features, ignore, name, task, ...flags }: Flags): object {
  const columns = dataset.columns.map((column) => column.name);
  const targets = namesIn(target, columns);
  const chosen = ignore
    ? without([...targets, ...namesIn(ignore, columns)], columns)
    : features && namesIn(features, columns);
  return {
    dataset: dataset.id,
    target: targets.length > 1 ? targets : targets[0],
    features: chosen,
    name,
    task,
    ...methodFields(flags),
  };
}

/** Commas part names, unless they are in a column's own. */
function namesIn(lists: string[], columns: string[]): string[] {
  return lists.flatMap((list) => (columns.includes(list) ? [list] : list.split(',').map((name) => name.trim())));
}

function without(names: string[], columns: string[]): string[] {
  const unknown = names.find((name) => !columns.includes(name));
  if (unknown === undefined) return columns.filter((name) => !names.includes(name));
  throw new SetupError(`Column ${quote(unknown)} is not in the dataset. ${suggest(unknown, columns)}`);
}
