import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Config } from '../config.ts';
import { FolderStore } from './folder-store.ts';
import type { Store } from './store.ts';

export async function openStore({ storeUrl, dataDir }: Pick<Config, 'storeUrl' | 'dataDir'>): Promise<Store> {
  // The SDK is slow to load, so only those who use it wait for it.
  if (storeUrl?.startsWith('s3://')) return new (await import('./s3-store.ts')).S3Store(storeUrl);
  return FolderStore.open(storeUrl ? fileURLToPath(storeUrl) : join(dataDir, 'store'));
}
