#!/usr/bin/env node
import { Command } from 'commander';
import { loadConfig } from '../shared/config.ts';
import { VERSION } from '../shared/version.ts';
import { Interruption, reportFailure } from './calls/failures.ts';
import { doctor } from './doctor.ts';
import { addJobs } from './jobs.ts';
import { addKeys } from './keys.ts';
import { addModels } from './models.ts';
import { runPlatform } from './platform.ts';
import { addPredict } from './predict.ts';
import { addSample } from './sample.ts';
import { printableLines } from './terminal/text.ts';
import { addTrain } from './train.ts';

/** A job runner pays for every idle second, so it does not wait the usual five minutes. */
const EXIT_WHEN_IDLE_DEFAULTS = { CREDENCE_IDLE_SECONDS: '2' };

const EXAMPLES = `
Examples:
  credence train houses.csv --target price --name prices
  credence predict prices new.csv --output predictions.csv
  credence sample model.stan --data data.json

With no server running, these start a private one for the call.`;

const program = new Command('credence')
  .description('Bayesian inference behind an HTTP API. Settings come from the environment: see docs/settings.md.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
  .addHelpText('after', EXAMPLES)
  .exitOverride();

program.commandsGroup('Using Credence:');
for (const add of [addTrain, addPredict, addSample, addJobs, addModels]) add(program);

program.helpCommand('help [command]');

program.commandsGroup('Running a server:');

program
  .command('serve')
  .description('run everything: the API, workers on demand, and a private Redis unless REDIS_URL is set')
  .action(() => runPlatform(loadConfig(), { api: true, pool: true }));

program
  .command('api')
  .description('run the API alone')
  .action(() => runPlatform(loadConfig(), { api: true }));

program
  .command('worker')
  .description('take jobs and predictions from the queues')
  .option('--exit-when-idle', 'exit once there has been no work for CREDENCE_IDLE_SECONDS (here 2 by default)')
  .action(({ exitWhenIdle }: { exitWhenIdle?: boolean }) =>
    runPlatform(loadConfig({ ...(exitWhenIdle && EXIT_WHEN_IDLE_DEFAULTS), ...process.env }), {
      pool: true,
      exitWhenIdle,
    }),
  );

program
  .command('doctor [devices...]')
  .description('try each device, check that it computes correctly, and say why one cannot be used')
  .option('--require-gpu', 'fail unless there is a real GPU')
  .option('--json', 'print the findings as JSON')
  .action((devices, flags) => doctor(devices, flags, loadConfig()));

addKeys(program);

// A write reports its own failure, and a closed pipe must not stop a private server from being shut down.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
try {
  await program.parseAsync();
  await flushed();
} catch (error) {
  process.exitCode = reportFailure(error);
  if (!(error instanceof Interruption)) await flushed().catch(() => {});
}
process.exit();

function flushed(): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write('', (error) => (error ? reject(error) : resolve())));
}
