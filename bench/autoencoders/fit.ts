/** One `fit` job and its answers, by the path that a job takes. */
import { planFit } from '../../api/jobs/fit-plan.ts';
import type { Cell } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import type { DensityPrediction } from '../../shared/contracts/predictions.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import { loadAutoencoder } from '../../workers/learning/densities/autoencoders/answerer.ts';
import type { SavedSettings } from '../../workers/learning/densities/autoencoders/saved.ts';
import type { Fitted } from '../../workers/learning/densities/contract.ts';
import { loadFitter } from '../../workers/learning/densities/registry.ts';
import type { Posterior } from '../../workers/methods/contract.ts';
import { LEVEL, type Sheet, toCsv, withTable } from '../tabular/trial.ts';

export interface Served extends Fitted {
  /** Of processor time, for the fit. */
  seconds: number;
  predict(rows: Cell[][]): Promise<DensityPrediction[]>;
  dispose(): Promise<void>;
}

export async function fitSheet(sheet: Sheet, fields: Pick<FitRequest, 'method' | 'options' | 'seed'>): Promise<Served> {
  const device = await openDevice('cpu');
  const request: FitRequest = { type: 'fit', dataset: '', columns: sheet.columns.map(({ name }) => name), ...fields };
  const before = process.cpuUsage();
  const fitted = await withTable(toCsv(sheet), async (table) => {
    const { plan } = await planFit(request, table as unknown as Dataset);
    const { method, options, seed, ...chosen } = plan;
    const fitter = await loadFitter(method);
    return fitter({ table, request, ...chosen }, options, { device, driver: createDriver({ seed }) });
  });
  const { user, system } = process.cpuUsage(before);
  const answerer = loadAutoencoder(fitted.posterior as Posterior<SavedSettings>, fitted, device);
  return {
    ...fitted,
    seconds: (user + system) / 1e6,
    async predict(rows): Promise<DensityPrediction[]> {
      const [answer] = await answerer.answer([{ rows, options: { level: LEVEL } }]);
      if (answer instanceof Error) throw answer;
      return answer.predictions as DensityPrediction[];
    },
    dispose: () => answerer.dispose(),
  };
}
