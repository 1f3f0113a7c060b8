/** Reads a job's CSV file, or as much of its start as a page should hold. */
import Papa from 'papaparse';
import { api } from '../api.ts';

export interface ResultTable {
  header: string[];
  rows: string[][];
  /** Whether the file goes on after these rows. */
  isCut: boolean;
}

const MOST_CHARACTERS = 16 * 2 ** 20;

export async function readResultTable(job: string, name: string, signal: AbortSignal): Promise<ResultTable> {
  const { body } = await api.jobs.artifact(job, name, { signal });
  const reader = (body as NonNullable<typeof body>).pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  while (text.length < MOST_CHARACTERS) {
    const { value, done } = await reader.read();
    if (done) break;
    text += value;
  }
  await reader.cancel();
  // What follows the last line end is nothing, or part of a row.
  const [header = [], ...rows] = Papa.parse<string[]>(text, { delimiter: ',' }).data.slice(0, -1);
  return { header, rows, isCut: text.length >= MOST_CHARACTERS };
}

/** An empty cell is NaN, which a chart leaves out. */
export function numbersIn({ header, rows }: ResultTable, column: string): number[] {
  const at = header.indexOf(column);
  return rows.map((row) => Number.parseFloat(row[at]));
}
