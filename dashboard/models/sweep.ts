/** The rows of a what-if: a typical row, and the values that one of its features is moved through. */
import type { Field } from '../../shared/client/index.ts';
import type { Axis } from '../charts/configuration.ts';
import { extent } from '../charts/layers.ts';
import type { Row } from './answers.ts';

export interface Sweep {
  axis: Axis;
  stops: { x: number; value: unknown }[];
}

const STOPS = 61;
const WEEK_MS = 7 * 86_400_000;
const MOST_LEVELS = 12;
/** The share of its range by which a feature goes past each end, where the bands should widen. */
const OVERSHOOT = 0.15;

export function canSweep({ type }: Field): boolean {
  return type !== 'text' && type !== 'array';
}

function valuesOf({ name }: Field, rows: Row[]): unknown[] {
  return rows.map((row) => row[name]).filter((value) => value !== null);
}

/** The commonest first. */
export function levelsOf(field: Field, rows: Row[]): string[] {
  const counts = new Map<string, number>();
  for (const level of valuesOf(field, rows).map(String)) counts.set(level, (counts.get(level) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([level]) => level);
}

const placeOf = (value: unknown): number => (typeof value === 'number' ? value : Date.parse(String(value)));

/** The median of numbers and dates, and otherwise the commonest value. */
export function typicalValue(field: Field, rows: Row[]): string {
  if (field.type !== 'number' && field.type !== 'date') return levelsOf(field, rows)[0] ?? '';
  const sorted = valuesOf(field, rows).sort((a, b) => placeOf(a) - placeOf(b));
  return String(sorted[Math.floor(sorted.length / 2)] ?? '');
}

/** A number goes as one, since its text would be read with the decimal mark of the training file. */
export function cellFrom(text: string, { type }: Field): unknown {
  if (text === '') return null;
  return type === 'number' ? Number(text) : text;
}

export function sweepOf(field: Field, rows: Row[]): Sweep {
  const { name: title, type } = field;
  if (type !== 'number' && type !== 'date') {
    const names = levelsOf(field, rows).slice(0, MOST_LEVELS).sort();
    return { axis: { title, names }, stops: names.map((value, x) => ({ x, value })) };
  }
  const [least, most] = extent(valuesOf(field, rows).map(placeOf));
  const margin = OVERSHOOT * (most - least) || 1;
  const from = least >= 0 ? Math.max(0, least - margin) : least - margin;
  const even = (most + margin - from) / (STOPS - 1);
  // Dates that all fall on one weekday keep its effect from showing as a zigzag.
  const step = type === 'date' && even > WEEK_MS / 2 ? Math.ceil(even / WEEK_MS) * WEEK_MS : even;
  const places = Array.from({ length: 1 + Math.round((most + margin - from) / step) }, (_, stop) => from + stop * step);
  if (type === 'number') return { axis: { title }, stops: places.map((x) => ({ x, value: x })) };
  const instant = (x: number): string => new Date(x).toISOString();
  return {
    axis: { title, format: (x) => instant(x).slice(0, 10) },
    stops: places.map((x) => ({ x, value: instant(x) })),
  };
}
