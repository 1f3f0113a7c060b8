import { planFit } from '../../../api/jobs/fit-plan.ts';
import { queryOf } from '../../../api/predictions/query.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadAnswerer } from '../../../workers/learning/answerers.ts';
import { loadFitter } from '../../../workers/learning/densities/registry.ts';
import { tableOf } from './harness.ts';

const LIMITS = { predictRows: 100_000, draws: 10_000_000 };

/** A column with the figures that an upload would give it. */
export function described(column, records) {
  const values = records.map((record) => record[column.name] ?? null).filter((value) => value !== null);
  const counts = { missing: records.length - values.length, distinct: new Set(values).size };
  if (column.type !== 'number') return { ...column, ...counts };
  const range = {
    min: values.reduce((a, b) => Math.min(a, b), Infinity),
    max: values.reduce((a, b) => Math.max(a, b), -Infinity),
  };
  return { ...column, ...counts, ...range, integer: values.every(Number.isInteger) };
}

/**
 * The API's checks of a `fit` request on these records. `types` and `shapes` are by column, as for `train`, and
 * `reference` holds the records of a second dataset.
 */
export async function submitFit(records, { types, shapes = {}, reference: others, ...fields }) {
  function uploaded(id, rows) {
    const table = tableOf(rows, types);
    const columns = table.columns.map((column) => ({ ...described(column, rows), shape: shapes[column.name] }));
    return { ...table, id, columns };
  }
  const [table, reference] = [uploaded('dataset', records), others && uploaded('reference', others)];
  const request = { type: 'fit', dataset: 'dataset', ...(others && { reference: 'reference' }), seed: 1, ...fields };
  const { plan } = await planFit(request, table, reference);
  return { table, reference, request, plan };
}

/** What the method gives its job. `driving` may hold the driver's `onStep` and `resumeFrom`. */
export async function fitRecords(records, fields, driving = {}) {
  const { table, reference, request, plan } = await submitFit(records, fields);
  const { method, options, seed, ...columns } = plan;
  const context = { device: await openDevice('cpu'), driver: createDriver({ seed, ...driving }) };
  return (await loadFitter(method))({ table, reference, ...columns, request }, options, context);
}

/** Loads a fitted model, by default as the store would give it back. `ask` takes the body of a `/predict` request. */
export async function serve(fitted, { stored = true } = {}) {
  const { features, targets = [], parameters = {}, report } = fitted;
  const { arrays, ...internals } = fitted.posterior;
  const posterior = stored
    ? { ...JSON.parse(JSON.stringify(internals)), arrays: structuredClone(arrays) }
    : fitted.posterior;
  const model = { task: 'density', features, targets, parameters, fit: report, seed: 1, warnings: [] };
  const answerer = await loadAnswerer(posterior, model, await openDevice('cpu'));
  const query = (request) => queryOf(request, model, LIMITS);
  return {
    answerer,
    query,
    async ask(request) {
      const [answer] = await answerer.answer([query(request)]);
      if (answer instanceof Error) throw answer;
      return answer;
    },
    dispose: () => answerer.dispose(),
  };
}
