#!/usr/bin/env node
import { Command, Option } from 'commander';
import { loadConfig, SetupError } from '../shared/config.ts';
import { VERSION } from '../shared/version.ts';
import { doctor } from './doctor.ts';
import { createKey, listKeys, revokeKey } from './keys.ts';
import { runPlatform } from './platform.ts';

/** A job runner pays for every idle second, so it does not wait the usual five minutes. */
const EXIT_WHEN_IDLE_DEFAULTS = { CREDENCE_IDLE_SECONDS: '2' };

const program = new Command('credence')
  .description('Bayesian inference behind an HTTP API. Settings come from the environment: see docs/settings.md.')
  .version(VERSION)
  .showHelpAfterError();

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

const keys = program.command('keys').description('manage API keys on a running server, with CREDENCE_ADMIN_KEY');

function keyCommand(usage: string, description: string): Command {
  return keys
    .command(usage)
    .description(description)
    .addOption(new Option('--url <url>', 'the server; by default the one on this machine at PORT').env('CREDENCE_URL'))
    .option('--json', "print the server's answer as JSON");
}

keyCommand('create', 'make a key and print its secret, which is shown only this once')
  .requiredOption('--project <project>', 'the project that the key belongs to')
  .option('--name <name>', 'a label')
  .action(createKey);
keyCommand('list', 'list the keys').action(listKeys);
keyCommand('revoke <id>', 'revoke a key').action(revokeKey);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? `credence: ${error.message}` : error);
  process.exit(1);
}
