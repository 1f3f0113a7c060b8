import { readdirSync } from 'node:fs';
import { Random } from '../workers/numeric/random.ts';

/** What each file in `tables/` exports as its default. */
type TableMaker = (random: Random) => object[];

const FOLDER = new URL('tables/', import.meta.url);

export const TABLE_NAMES = readdirSync(FOLDER).map((file) => file.replace(/\.ts$/, ''));

/** The rows are the same on every call. */
export async function makeTable(name: string): Promise<object[]> {
  const { default: make }: { default: TableMaker } = await import(`${FOLDER.href}${name}.ts`);
  return make(new Random(1, name));
}
