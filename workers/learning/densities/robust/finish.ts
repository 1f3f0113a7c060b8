/** From a posterior's draws to what the job reports and stores. */
import type { Cell } from '../../../../shared/contracts/columns.ts';
import type { QuantitySummary } from '../../../../shared/contracts/sampling.ts';
import { CredenceError, quote } from '../../../../shared/errors.ts';
import { judge } from '../../../methods/sampling/cautions.ts';
import type { Draws } from '../../../methods/sampling/contract.ts';
import { summariserFor } from '../../../methods/sampling/summary.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { concatenate, takeColumn } from '../../../numeric/rows.ts';
import { mean, sortedQuantile } from '../../../numeric/statistics.ts';
import type { ResultTable } from '../../contract.ts';
import type { Fitted } from '../contract.ts';
import { assess, lawOf, logDensityOf, split } from './answerer.ts';
import type { Description, Law, Saved } from './law.ts';
import type { Quantities } from './quantities.ts';
import { type Rows, robustScaling } from './rows.ts';

export interface Result {
  rows: Rows;
  description: Description;
  quantities: Quantities;
  draws: Draws;
  dimension: number;
}

const STORED_DRAWS = 400;
const CURVE = { points: 201, spreads: 6 };
const MOST_OUTLIERS = 0.25;

export async function finishFit({
  rows,
  description,
  quantities,
  draws,
  dimension,
}: Result): Promise<Required<Fitted>> {
  const positions = split(draws.positions, dimension);
  const values = positions.map((position) => Array.from(quantities.at(position)));
  const summaries = summariesOf(quantities.names, values, draws);
  const some = evenlySpaced(positions, STORED_DRAWS);
  const centre = positions[0].map((_, axis) => mean(takeColumn(draws.positions, dimension, axis)));
  // The discrepancy says little where there are no rows, and many draws of a flexible density put their mass there.
  const stored = description.family === 'kernel-exp-family' ? [centre] : some;

  // The fitted rows are judged at the posterior's mean, which costs one draw.
  const central = await lawOf(description, [centre]);
  const cells = split(rows.values, rows.fields.length);
  const leastUsual = fenceOf(Float64Array.from(evenlySpaced(cells, 5000), (row) => logDensityOf(central, row)));
  const outliers = cells.filter((row) => central.isUnusual?.(row) ?? logDensityOf(central, row) < leastUsual).length;

  const settings: Saved = { description, dimension, leastUsual };
  const hasCurve =
    rows.fields.length === 1 &&
    rows.fields[0].type === 'number' &&
    central.isNormalised &&
    description.family !== 'program';
  const featureCount = rows.fields.length - (central.regress ? 1 : 0);
  return {
    features: rows.fields.slice(0, featureCount),
    targets: rows.fields.slice(featureCount),
    posterior: { kind: 'parametric', settings, arrays: { positions: concatenate(stored) } },
    parameters: Object.fromEntries(summaries),
    report: { rows: rows.count, outliers },
    tables: [
      { name: 'draws.csv', header: quantities.names, rows: values },
      rowsTable(central, leastUsual, rows),
      ...(hasCurve ? [curveTable(await lawOf(description, stored), await lawOf(description, some), rows)] : []),
    ],
    warnings: [
      ...rows.warnings,
      ...(draws.chains ? judge(draws, positions.length, summaries)[1] : (draws.warnings ?? [])),
      ...(outliers > MOST_OUTLIERS * rows.count
        ? [
            `${outliers} of ${rows.count} rows are out of distribution, so the model does not describe this table. Try another model or prior.`,
          ]
        : []),
    ],
  };
}

function evenlySpaced<Item>(items: Item[], most: number): Item[] {
  return items.length <= most
    ? items
    : Array.from({ length: most }, (_, index) => items[Math.floor((index * items.length) / most)]);
}

function summariesOf(names: string[], values: number[][], draws: Draws): [string, QuantitySummary][] {
  const summarise = summariserFor(draws);
  return names.map((name, place) => {
    const summary = summarise(Float64Array.from(values, (draw) => draw[place]));
    if (Object.values(summary).every(Number.isFinite)) return [name, summary];
    throw new CredenceError(
      'diverged',
      `The posterior of ${quote(name)} is not finite. Give it a narrower prior, and look for extreme values in the data.`,
    );
  });
}

/**
 * A quantile of the rows would let their outliers in, so this goes by the quartiles. For a Gaussian of up to 20 dimensions
 * and for an exponential, about one row in a thousand falls below it.
 */
function fenceOf(logDensities: Float64Array): number {
  const sorted = logDensities.toSorted();
  const [lower, upper] = [0.25, 0.75].map((share) => sortedQuantile(sorted, share));
  return lower - 2 * (upper - lower) - 3.5;
}

function rowsTable(law: Law, leastUsual: number, { values, fields, places }: Rows): ResultTable {
  const answerAt = (row: number): ReturnType<typeof assess> =>
    assess(law, leastUsual, rowOf(values, fields.length, row));
  const { memberships = [], ...others } = answerAt(0);
  function* lines(): Generator<Cell[]> {
    for (const [row, place] of places.entries()) yield [place, ...(Object.values(answerAt(row)).flat() as Cell[])];
  }
  return {
    name: 'rows.csv',
    header: ['row', ...Object.keys(others), ...memberships.map((_, component) => `membership[${component + 1}]`)],
    rows: { [Symbol.iterator]: lines },
  };
}

function curveTable(served: Law, drawn: Law, { values }: Rows): ResultTable {
  const { centres, scales } = robustScaling(values, 1);
  const rows = Array.from({ length: CURVE.points }, (_, index) => {
    const value = centres[0] + scales[0] * CURVE.spreads * ((2 * index) / (CURVE.points - 1) - 1);
    const row = Float64Array.of(value);
    const densities = drawn.logDensities(row).map(Math.exp).sort();
    return [
      value,
      Math.exp(logDensityOf(served, row)),
      sortedQuantile(densities, 0.05),
      sortedQuantile(densities, 0.95),
    ];
  });
  return { name: 'density.csv', header: ['value', 'density', 'q05', 'q95'], rows };
}
