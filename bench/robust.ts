/** `bbgvi` and `ksd-bayes` at their defaults: error and coverage over many generated tables, clean and with outliers. */
import { program as command } from 'commander';
import { planFit } from '../api/jobs/fit-plan.ts';
import type { Column } from '../shared/contracts/columns.ts';
import type { Dataset } from '../shared/contracts/datasets.ts';
import type { FitRequest } from '../shared/contracts/job-requests.ts';
import type { QuantitySummary } from '../shared/contracts/sampling.ts';
import type { Table } from '../shared/tables/table.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { createDriver } from '../workers/jobs/driver.ts';
import { loadFitter } from '../workers/learning/densities/registry.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean } from '../workers/numeric/statistics.ts';
import { PROBLEMS, type Problem } from './robust/problems.ts';

const OUTLIER_SHARES = [0, 0.1];

const { only } = command.option('--only <text>', 'the problems whose name has it', '').parse().opts();
const device = await openDevice('cpu');

function tableOf({ rows, columns: names, row }: Problem, share: number, seed: number): Table {
  const random = new Random('robust', seed);
  const cells = Array.from({ length: rows }, (_, index) => row(random, index < share * rows));
  const columns = names.map((name, place): Column => {
    const values = cells.map((each) => each[place]);
    const range = { min: Math.min(...values), max: Math.max(...values) };
    return { name, type: 'number', missing: 0, distinct: new Set(values).size, ...range };
  });
  return {
    columns,
    rows,
    async *batches(): AsyncGenerator<number[][]> {
      yield cells;
    },
  };
}

async function summaryOf(
  table: Table,
  fields: Partial<FitRequest>,
  name: string,
  seed: number,
): Promise<QuantitySummary> {
  const request: FitRequest = { type: 'fit', dataset: 'generated', seed, ...structuredClone(fields) };
  const { plan } = await planFit(request, { columns: table.columns, rows: table.rows } as Dataset);
  const fitter = await loadFitter(plan.method);
  const { parameters } = await fitter({ ...plan, table, request }, plan.options, {
    device,
    driver: createDriver({ seed }),
  });
  return parameters?.[name] as QuantitySummary;
}

for (const problem of PROBLEMS.filter(({ name }) => name.includes(only))) {
  const { name, tables, quantity, truth } = problem;
  for (const [label, fields] of Object.entries(problem.fits)) {
    const before = process.cpuUsage();
    const figures: string[] = [];
    for (const share of OUTLIER_SHARES) {
      const found: QuantitySummary[] = [];
      for (let seed = 0; seed < tables; seed++)
        found.push(await summaryOf(tableOf(problem, share, seed), fields, quantity, seed));
      const error = Math.sqrt(mean(found.map((summary) => (summary.mean - truth) ** 2)));
      const coverage = mean(found.map(({ q05, q95 }) => Number(q05 < truth && truth < q95)));
      figures.push(`${error.toFixed(2)}, ${Math.round(100 * coverage)}%`);
    }
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6 / (tables * OUTLIER_SHARES.length);
    console.log(`| ${name} | ${label} | ${figures.join(' | ')} | ${seconds.toFixed(2)} |`);
  }
}
