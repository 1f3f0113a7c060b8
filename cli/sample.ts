import type { Command } from 'commander';
import { ApiError } from '../shared/client/index.ts';
import { type MethodFlags, methodFields, withMethodFlags } from './calls/arguments.ts';
import { type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { explained, UsageError } from './calls/failures.ts';
import { checkOutput, download, openInput } from './calls/files.ts';
import { resultOf, submit } from './calls/run-job.ts';
import { describeSample } from './reports/quantities.ts';
import { counted, printable, widthOf } from './terminal/text.ts';

interface Flags extends CallFlags, MethodFlags {
  data?: string;
  output?: string;
}

export function addSample(program: Command): void {
  const command = program
    .command('sample')
    .description("draw from a Stan program's posterior, and summarise the draws")
    .argument('<program>', 'a .stan file, or - for standard input')
    .option('-d, --data <file>', 'a JSON file with the variables of its data block')
    .option('-o, --output <file>', 'write the draws to this file, as CSV');
  withCallFlags(withMethodFlags(command, 'nuts', 'draws=2000'), "print the job's result as JSON").action(sample);
}

async function sample(file: string, flags: Flags): Promise<void> {
  const { output } = flags;
  await checkOutput(output);
  const program = await (await openInput(file)).content.text();
  const data = flags.data === undefined ? undefined : await readJson(flags.data);
  await makeCall(flags, 'workers', async (call) => {
    const job = await submit(call, 'sample', { program, data, ...methodFields(flags) });
    const result = await resultOf<'sample'>(call, job, 'Sampling');
    if (output) await download(call, job.id, result.artifacts[0].name, output);
    call.show(result, describeSample(result));
    if (output) call.progress.note(`Wrote ${counted(result.diagnostics.draws, 'draw')} to ${output}.`);
    else call.progress.note(`To get the draws: credence jobs download ${job.id} -o draws.csv`);
  }).catch((error) => {
    throw error instanceof ApiError ? explained(error, excerptOf(program, error.problem)) : error;
  });
}

async function readJson(path: string): Promise<unknown> {
  const text = await (await openInput(path)).content.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${path} is not JSON. ${(error as Error).message}`);
  }
}

/** The line at fault, with a mark under the place. */
function excerptOf(program: string, { line = 0, column = 1 }: ApiError['problem']): string[] {
  const text = program.split(/\r?\n/)[line - 1]?.replaceAll('\t', ' ');
  if (text === undefined) return [];
  const margin = `  ${line} | `;
  return [margin + text, `${' '.repeat(widthOf(printable(margin + text.slice(0, column - 1))))}^`];
}
