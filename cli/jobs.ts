import type { Command } from 'commander';
import type { Queries } from '../shared/client/index.ts';
import { SetupError } from '../shared/config.ts';
import { type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { checkOutput, download } from './calls/files.ts';
import { type ListFlags, listCommand, showList } from './calls/listing.ts';
import { artifactsOf, describeJob, tabulateJobs } from './reports/job.ts';

export function addJobs(program: Command): void {
  const jobs = program.command('jobs').description('list, show, cancel or delete jobs, and download their files');
  const command = (usage: string, description: string): Command =>
    withCallFlags(jobs.command(usage).description(description));
  listCommand(jobs)
    .option('--status <status>', 'only those that are queued, running, succeeded, failed or canceled')
    .option('--type <type>', 'only those of a type, such as train')
    .action(list);
  command('show <job>', "show a job's state and outcome").action(show);
  command('download <job> [name]', "write one of a job's files, by default the first")
    .option('-o, --output <file>', 'by default standard output')
    .action(downloadFile);
  command('cancel <job>', 'cancel a job that has not ended').action(cancel);
  command('delete <job>', 'delete a job that has ended, with its files; its model stays').action(remove);
}

function list({ status, type, ...flags }: ListFlags & Queries['listJobs']): Promise<void> {
  return makeCall(flags, 'store', (call) =>
    showList(call, { collection: call.client.jobs, noun: 'jobs', query: { status, type } }, flags, tabulateJobs),
  );
}

function show(id: string, flags: CallFlags): Promise<void> {
  return makeCall(flags, 'store', async (call) => {
    const job = await call.client.jobs.get(id, call);
    call.show(job, describeJob(job));
  });
}

async function downloadFile(
  id: string,
  name: string | undefined,
  flags: CallFlags & { output?: string },
): Promise<void> {
  await checkOutput(flags.output);
  await makeCall(flags, 'store', async (call) => {
    const chosen = name ?? artifactsOf(await call.client.jobs.get(id, call))[0]?.name;
    if (chosen === undefined)
      throw new SetupError(`${id} has no files. \`credence jobs show ${id}\` gives its outcome.`);
    await download(call, id, chosen, flags.output);
  });
}

function cancel(id: string, flags: CallFlags): Promise<void> {
  return makeCall(flags, 'store', async (call) => {
    const job = await call.client.jobs.cancel(id, call);
    call.show(job, [job.status === 'canceled' ? `Canceled ${id}.` : `${id} has already ${job.status}.`]);
  });
}

function remove(id: string, flags: CallFlags): Promise<void> {
  return makeCall(flags, 'store', async (call) => {
    await call.client.jobs.delete(id, call);
    call.show({ id, deleted: true }, [`Deleted ${id}.`]);
  });
}
