import type { Command } from 'commander';
import { type CallFlags, makeCall, withCallFlags } from './calls/call.ts';
import { type ListFlags, listCommand, showList } from './calls/listing.ts';
import { describeModel, referenceTo, tabulateModels } from './reports/model.ts';

export function addModels(program: Command): void {
  const models = program.command('models').description('list, show or delete models');
  listCommand(models).option('--name <name>', 'only the versions of this name').action(list);
  withCallFlags(models.command('show <model>').description("show a model's report")).action(show);
  withCallFlags(models.command('delete <model>').description('delete a model; a name means its newest version')).action(
    remove,
  );
}

function list({ name, ...flags }: ListFlags & { name?: string }): Promise<void> {
  return makeCall(flags, 'store', (call) =>
    showList(call, { collection: call.client.models, noun: 'models', query: { name } }, flags, tabulateModels),
  );
}

function show(reference: string, flags: CallFlags): Promise<void> {
  return makeCall(flags, 'store', async (call) => {
    const model = await call.client.models.get(reference, call);
    call.show(model, describeModel(model));
  });
}

function remove(reference: string, flags: CallFlags): Promise<void> {
  return makeCall(flags, 'store', async (call) => {
    const model = await call.client.models.get(reference, call);
    await call.client.models.delete(model.id, call);
    call.show({ id: model.id, deleted: true }, [`Deleted ${referenceTo(model)}.`]);
  });
}
