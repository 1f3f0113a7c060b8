import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadPredictor } from '../../../workers/learning/predictor.ts';
import { trainModel } from '../../../workers/learning/train.ts';
import { Random } from '../../../workers/numeric/random.ts';

const TYPES = { number: 'number', string: 'category', boolean: 'boolean' };

export function generate(rows, makeRow, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: rows }, (_, index) => makeRow(random, index));
}

/** A table of records. A column's type follows from its values unless `types` gives it. */
export function tableOf(records, types = {}) {
  const names = Object.keys(records[0]);
  const typeOf = (name) => TYPES[typeof records.find((record) => record[name] !== null)?.[name]] ?? 'number';
  const columns = names.map((name) => ({ name, type: Object.hasOwn(types, name) ? types[name] : typeOf(name) }));
  return { columns, rows: records.length, batches: () => inBatches(records, names) };
}

async function* inBatches(records, names) {
  for (let start = 0; start < records.length; start += 700) yield cellsOf(records.slice(start, start + 700), names);
}

function cellsOf(records, names) {
  return records.map((record) => names.map((name) => record[name] ?? null));
}

export function planFor(table, { target = 'y', method = 'deep-ensemble', options = {}, ...rest } = {}) {
  const targets = [target].flat().map((name) => table.columns.find((column) => column.name === name));
  const { properties } = METHODS.find(({ name }) => name === method).options;
  const defaults = Object.entries(properties).map(([name, schema]) => [name, schema.default]);
  return {
    task: targets[0].type === 'number' ? 'regression' : 'classification',
    targets,
    features: table.columns.filter((column) => !targets.includes(column) && column.name !== rest.split?.group),
    method,
    options: { ...Object.fromEntries(defaults.filter(([, value]) => value !== undefined)), ...options },
    calibrate: true,
    seed: 1,
    ...rest,
  };
}

/** Trains on records, and loads the model as the store would give it back: through JSON. */
export async function train(records, { types, shapes = {}, ...request } = {}) {
  const table = tableOf(records, types);
  for (const column of table.columns) if (column.type === 'array') column.shape = shapes[column.name];
  const plan = planFor(table, request);
  const device = await openDevice('cpu');
  const { arrays, ...manifest } = await trainModel(table, plan, { device, driver: createDriver({ seed: plan.seed }) });
  const model = { ...JSON.parse(JSON.stringify(manifest)), arrays };
  const predictor = await loadPredictor(model, device);
  const names = [...model.summary.features, ...model.summary.targets].map(({ name }) => name);
  const query = (rows, options = {}) => ({ rows: cellsOf(rows, names), options: { level: 0.9, ...options } });
  return {
    ...model.summary,
    model,
    predictor,
    query,
    async ask(rows, options) {
      const [answer] = await predictor.answer([query(rows, options)]);
      if (answer instanceof Error) throw answer;
      return answer;
    },
    evaluate: (rows) => predictor.evaluate(inBatches(rows, names)),
  };
}

export function shareOf(items, test) {
  return items.filter(test).length / items.length;
}

export function holds({ lower, upper }, value) {
  return lower <= value && value <= upper;
}
