import type { Config } from '../config.ts';
import { Datasets } from './datasets.ts';
import { Deliveries } from './deliveries.ts';
import { IdempotencyClaims } from './idempotency.ts';
import { JobFiles } from './job-files.ts';
import { JobRecords } from './job-records.ts';
import { Keys } from './keys.ts';
import { Models } from './models.ts';
import { openStore } from './open-store.ts';
import type { Store } from './store.ts';

/** Everything that is kept in the store, by kind. */
export interface Storage {
  store: Store;
  datasets: Datasets;
  models: Models;
  jobs: JobRecords;
  jobFiles: JobFiles;
  idempotency: IdempotencyClaims;
  deliveries: Deliveries;
  keys: Keys;
}

export async function openStorage(config: Pick<Config, 'storeUrl' | 'dataDir'>): Promise<Storage> {
  const store = await openStore(config);
  return {
    store,
    datasets: new Datasets(store),
    models: new Models(store),
    jobs: new JobRecords(store),
    jobFiles: new JobFiles(store),
    idempotency: new IdempotencyClaims(store),
    deliveries: new Deliveries(store),
    keys: new Keys(store),
  };
}
