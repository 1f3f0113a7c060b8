import type { Command } from 'commander';
import { ApiError, type ApiKeyList, type KeyRequest, type NewApiKey } from '../shared/client/index.ts';
import { loadConfig, SetupError } from '../shared/config.ts';
import { type Call, type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { localTime, table } from './terminal/text.ts';

export function addKeys(program: Command): void {
  const keys = program.command('keys').description('manage API keys on a running server, with CREDENCE_ADMIN_KEY');
  const create = keys
    .command('create')
    .description('make a key and print its secret, which is shown only this once')
    .requiredOption('--project <project>', 'the project that the key belongs to')
    .option('--name <name>', 'a label');
  withCallFlags(create).action(createKey);
  withCallFlags(keys.command('list').description('list the keys')).action(listKeys);
  withCallFlags(keys.command('revoke <id>').description('revoke a key')).action(revokeKey);
}

function createKey({ project, name, ...flags }: CallFlags & KeyRequest): Promise<void> {
  return asAdmin(flags, async ({ client, progress, show, lastChance }) => {
    const response = await client.fetch('/keys', { method: 'POST', json: { project, name }, ...lastChance });
    const made = (await response.json()) as NewApiKey;
    if (!flags.json) progress.note(`Made ${made.id} for project ${made.project}. Its secret is shown only this once:`);
    show(made, [made.key]);
  });
}

function listKeys(flags: CallFlags): Promise<void> {
  return asAdmin(flags, async ({ client, show, signal }) => {
    const list = (await (await client.fetch('/keys', { signal })).json()) as ApiKeyList;
    const rows = list.items.map(({ id, project, name, createdAt }) => [id, project, name, localTime(createdAt)]);
    show(list, table(['Key', 'Project', 'Name', 'Created'], rows));
  });
}

function revokeKey(id: string, flags: CallFlags): Promise<void> {
  return asAdmin(flags, async ({ client, show, signal }) => {
    await client.fetch(`/keys/${encodeURIComponent(id)}`, { method: 'DELETE', signal });
    show({ id, revoked: true }, [`Revoked ${id}.`]);
  });
}

function asAdmin(flags: CallFlags, work: (call: Call) => Promise<void>): Promise<void> {
  const advice = new SetupError("Set CREDENCE_ADMIN_KEY to the server's admin key.");
  if (!loadConfig().adminKey) throw advice;
  return makeCall(flags, 'running-server', work).catch((error) => {
    throw error instanceof ApiError && error.problem.status === 401 ? advice : error;
  });
}
