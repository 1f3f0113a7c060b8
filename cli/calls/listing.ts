import type { Command } from 'commander';
import type { Collection } from '../../shared/client/index.ts';
import { count } from './arguments.ts';
import { type Call, type CallFlags, withCallFlags } from './call.ts';

export interface ListFlags extends CallFlags {
  limit: number;
  all?: boolean;
}

const PAGE = 100;

/** The subcommand that runs when a group is given none. */
export function listCommand(group: Command): Command {
  const command = group
    .command('list', { isDefault: true })
    .description(`list the ${group.name()}, newest first (the default)`)
    .option('-n, --limit <count>', 'how many', count, 20)
    .option('--all', 'with no limit');
  return withCallFlags(command);
}

export async function showList<Item, Query>(
  { progress, show, signal }: Call,
  { collection, noun, query }: { collection: Collection<Item, Query>; noun: string; query: Query },
  { limit, all }: ListFlags,
  tabulate: (items: Item[]) => string[],
): Promise<void> {
  const most = all ? Number.POSITIVE_INFINITY : limit;
  const found: Item[] = [];
  for await (const item of collection.list({ ...query, limit: Math.min(PAGE, most + 1) }, { signal }))
    if (found.push(item) > most) break;
  const items = found.slice(0, most);
  show({ items }, tabulate(items));
  if (found.length === 0) progress.note(`No ${noun} found.`);
  if (found.length > most) progress.note(`There are more ${noun}. Raise --limit, or give --all.`);
}
