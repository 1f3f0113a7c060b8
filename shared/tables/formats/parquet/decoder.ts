import { once } from 'node:events';
import type { Problem } from '../../../contracts/problem.ts';
import { CredenceError } from '../../../errors.ts';
import { damaged, type RawRow } from '../source.ts';
import { ParquetFile } from './file.ts';

/** What this process sends to the one that started it. After each message it waits to be asked for the next. */
export type DecoderMessage =
  | { type: 'start' | 'end' }
  | { type: 'names'; names: string[] }
  | { type: 'rows'; rows: RawRow[] }
  | { type: 'warning'; warning: string }
  | { type: 'problem'; problem: Problem };

async function send(message: DecoderMessage): Promise<void> {
  process.send?.(message);
  await once(process, 'message');
}

await send({ type: 'start' });
try {
  const file = await ParquetFile.open(process.argv[2], JSON.parse(process.argv[3]));
  await send({ type: 'names', names: file.names });
  for await (const rows of file.batches()) await send({ type: 'rows', rows });
  for (const warning of file.warnings) await send({ type: 'warning', warning });
  await send({ type: 'end' });
} catch (error) {
  // Only the message is passed on, since an offset outside the file shows as an error of the disk.
  const refusal = error instanceof CredenceError ? error : damaged('Parquet file', (error as Error).message);
  await send({ type: 'problem', problem: refusal.toProblem() });
}
