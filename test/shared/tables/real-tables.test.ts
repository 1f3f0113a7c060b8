import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { day, read } from './reading.ts';

const vega = (name) => readFile(new URL(`../../../node_modules/vega-datasets/data/${name}`, import.meta.url));

it('reads the cars as JSON.parse does', async () => {
  const file = await vega('cars.json');
  const cars = JSON.parse(file.toString()).map((car) => Object.values({ ...car, Year: day(car.Year) }));
  expect(await read(file)).toMatchObject({ rows: cars, warnings: [] });
});

it('reads the weather of Seattle as splitting at commas does', async () => {
  const file = await vega('seattle-weather.csv');
  const [names, ...lines] = file
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = lines.map((cells) => [day(cells[0]), ...cells.slice(1, 5).map(Number), cells[5]]);
  expect(await read(file)).toMatchObject({ names, rows, warnings: [] });
});

it('keeps film titles that are numbers, such as 1776', async () => {
  const { types, rows } = await read(await vega('movies.json'));
  expect([types[0], types[5]]).toEqual(['text', 'date']);
  expect(rows.map(([title]) => title)).toContain('1776');
});
