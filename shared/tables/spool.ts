import { open } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';

/** Batches parked in a scratch file, so that a format is parsed once however often its rows are needed. */
export interface Spool<Batch> {
  read(): AsyncGenerator<Batch>;
}

export async function spool<Batch>(path: string, batches: AsyncIterable<Batch>): Promise<Spool<Batch>> {
  const lengths: number[] = [];
  const output = await open(path, 'w');
  try {
    for await (const batch of batches) {
      const bytes = serialize(batch);
      await output.writeFile(bytes);
      lengths.push(bytes.length);
    }
  } finally {
    await output.close();
  }

  async function* read(): AsyncGenerator<Batch> {
    const input = await open(path);
    try {
      for (const length of lengths) yield deserialize((await input.read(Buffer.alloc(length), 0, length)).buffer);
    } finally {
      await input.close();
    }
  }
  return { read };
}
