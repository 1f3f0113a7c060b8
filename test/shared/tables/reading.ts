import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CredenceError } from '../../../shared/errors.ts';
import { readTable } from '../../../shared/tables/read-table.ts';

const LIMITS = { unpackedBytes: 2 ** 32, rows: 1_000_000, columns: 1000 };

/** Reads a whole file from its content. */
export async function read(content, options = {}, limits = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'credence-table-'));
  try {
    await writeFile(join(folder, 'upload'), content);
    const table = await readTable(join(folder, 'upload'), options, { ...LIMITS, ...limits });
    const rows = [];
    for await (const batch of table.batches()) rows.push(...batch);
    expect(rows.length).toBe(table.rows);
    const { columns, warnings } = table;
    return { columns, names: columns.map(({ name }) => name), types: columns.map(({ type }) => type), rows, warnings };
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The status and detail with which a file is refused. */
export async function refusal(content, options = {}, limits = {}) {
  const error = await read(content, options, limits).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CredenceError);
  const { status, detail } = error.toProblem();
  return `${status} ${detail}`;
}

/** Reads values as the first column of a file, and returns that column. */
export async function readColumn(texts, options = {}, name = 'x') {
  const lines = texts.map((text, row) => `"${text}",${row}\n`);
  const { columns, rows, warnings } = await read(`${name},row\n${lines.join('')}`, options);
  return { ...columns[0], cells: rows.map(([cell]) => cell), warnings };
}

export const day = (iso) => Date.parse(iso);

/** One table, which the tests write in many ways. */
export const HOUSES = {
  names: ['town', 'price', 'rooms', 'garden', 'sold'],
  types: ['category', 'number', 'number', 'boolean', 'date'],
  rows: [
    ['Zürich', 1234.5, 3, true, day('2024-01-31')],
    ['Bath', -0.25, null, false, day('2024-02-01')],
    ['Bath', 98765.43, 5, null, day('2023-12-13')],
    ['St “Ives” €', 7, 2, true, null],
  ],
};

export const HOUSES_CSV = `town,price,rooms,garden,sold
Zürich,1234.5,3,true,2024-01-31
Bath,-0.25,,false,2024-02-01
Bath,98765.43,5,,2023-12-13
St “Ives” €,7,2,true,
`;

export const HOUSE_OBJECTS = HOUSES.rows.map(([town, price, rooms, garden, sold]) => {
  return { town, price, rooms, garden, sold: sold && new Date(sold) };
});
