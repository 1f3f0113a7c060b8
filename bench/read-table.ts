import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { parseArgs } from 'node:util';
import { readTable } from '../shared/tables/read-table.ts';
import { csvLine } from '../shared/tables/write-csv.ts';

const COLUMNS = 20;
const TOWNS = ['Bath', 'York', 'Hull, East', null];
const DAY = 86_400_000;

/** An id, 15 decimals, two categories, a boolean and a date in each row. */
function* csvText(rows: number): Generator<string> {
  yield csvLine(Array.from({ length: COLUMNS }, (_, column) => `x${column}`));
  let text = '';
  for (let row = 0; row < rows; row++) {
    const decimals = Array.from({ length: 15 }, (_, column) => Math.round(1e6 * Math.sin(row * 15 + column)) / 1e4);
    const date = new Date((19_000 + (row % 1000)) * DAY).toISOString().slice(0, 10);
    text += csvLine([row, ...decimals, TOWNS[row % TOWNS.length], `shop ${row % 50}`, row % 3 === 0, date]);
    if (text.length < 2 ** 16 && row < rows - 1) continue;
    yield text;
    text = '';
  }
}

/** Reads a CSV file and streams its typed rows, as an upload does before it stores them. */
async function measure(path: string): Promise<Record<string, number>> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  const before = process.cpuUsage();
  const table = await readTable(path, {}, { unpackedBytes: Infinity, rows: Infinity, columns: COLUMNS });
  let rows = 0;
  for await (const batch of table.batches()) rows += batch.length;
  const { user, system } = process.cpuUsage(before);
  delays.disable();
  return {
    rows,
    fileMegabytes: Math.round((await stat(path)).size / 2 ** 20),
    cpuSeconds: Math.round((user + system) / 1e5) / 10,
    peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024),
    medianTurnMs: Math.round(delays.percentile(50) / 1e5) / 10,
    p99TurnMs: Math.round(delays.percentile(99) / 1e5) / 10,
  };
}

const { values } = parseArgs({ options: { rows: { type: 'string', default: '1000000' } } });
const folder = await mkdtemp(join(tmpdir(), 'credence-bench-'));
try {
  const path = join(folder, 'table.csv');
  await writeFile(path, csvText(Number(values.rows)));
  console.log(JSON.stringify(await measure(path)));
} finally {
  await rm(folder, { recursive: true });
}
