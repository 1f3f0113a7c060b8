import { text } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import { FolderStore } from '../../../shared/storage/folder-store.ts';
import { Records } from '../../../shared/storage/records.ts';
import { S3Store } from '../../../shared/storage/s3-store.ts';
import { decodeSafetensors, encodeSafetensors } from '../../../shared/storage/safetensors.ts';
import { temporaryFolder } from '../../support/platform.ts';
import { startS3 } from '../../support/s3.ts';

async function openS3(url?: string) {
  const { settings, stop } = await startS3();
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  return Object.assign(new S3Store(url ?? settings.CREDENCE_STORE_URL), { stop });
}

describe.each([
  ['a folder', () => FolderStore.open(temporaryFolder())],
  ['S3', () => openS3()],
])('a store in %s', (_name, open) => {
  it('keeps, lists and removes by key', async () => {
    const store = await open();
    for (const key of ['a/one', 'a/b/two', 'a/b/three', 'ab/four']) await store.put(key, key);
    expect((await store.list('a')).sort()).toEqual(['b', 'one']);
    expect(await text((await store.stream('a/b/two')) as NodeJS.ReadableStream)).toBe('a/b/two');
    await store.removeFolder('a');
    await store.remove('a/one');
    expect([await store.get('a/one'), await store.stream('a/one'), await store.list('a')]).toEqual([
      undefined,
      undefined,
      [],
    ]);
    expect(String(await store.get('ab/four'))).toBe('ab/four');
  });

  it('lets exactly one of several writers create a key', async () => {
    const store = await open();
    const won = await Promise.all([0, 1, 2, 3, 4, 5].map((writer) => store.create('end', String(writer))));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect(String(await store.get('end'))).toBe(String(won.indexOf(true)));
  });

  it('stores a long stream whole, and nothing of one that breaks', async () => {
    const store = await open();
    async function* megabytes(count: number, failure?: Error) {
      for (let index = 0; index < count; index++) yield Buffer.alloc(2 ** 20, index);
      if (failure) throw failure;
    }
    await store.put('file', megabytes(20));
    await expect(store.put('file', megabytes(2, new Error('cut off')))).rejects.toThrow('cut off');
    const file = (await store.get('file')) as Buffer;
    expect([file.length, file[0], file.at(-1)]).toEqual([20 * 2 ** 20, 0, 19]);
  });
});

it('never takes an S3 failure for an absent key', async () => {
  await expect((await openS3('s3://misspelt')).get('key')).rejects.toMatchObject({ kind: 'unavailable' });
  const store = await openS3();
  await store.stop();
  await expect(store.get('key')).rejects.toMatchObject({ kind: 'unavailable' });
});

it('refuses a record from a later release', async () => {
  const store = await FolderStore.open(temporaryFolder());
  await store.put('record.json', '{"formatVersion":2}');
  await expect(new Records(store).read('record')).rejects.toThrow('Upgrade Credence');
});

it('lays arrays out as the safetensors format says', () => {
  const arrays = { bytes: Uint8Array.of(7), half: Float64Array.of(0.5) };
  const file = encodeSafetensors(arrays);
  const headerEnd = 8 + Number(file.readBigUInt64LE());
  expect(JSON.parse(file.toString('utf8', 8, headerEnd))).toEqual({
    __metadata__: { formatVersion: '1' },
    half: { dtype: 'F64', shape: [1], data_offsets: [0, 8] },
    bytes: { dtype: 'U8', shape: [1], data_offsets: [8, 9] },
  });
  expect(file.subarray(headerEnd).toString('hex')).toBe('000000000000e03f07');
  expect(decodeSafetensors(file).arrays).toEqual(arrays);
});
