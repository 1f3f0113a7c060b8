/** Layers and axes, in the terms of Chart.js. */
import type { ChartConfiguration, ChartDataset, ScaleOptions } from 'chart.js';
import { formatNumber } from '../format.ts';
import { extent, type Layer, type Point } from './layers.ts';

export interface Axis {
  title?: string;
  min?: number;
  max?: number;
  format?(value: number): string;
  /** For categories: the names of the places 0, 1, 2 and so on. */
  names?: string[];
}

export interface Plot {
  layers: Layer[];
  x: Axis;
  y: Axis;
}

const PALETTE_SIZE = 6;

const MARKS = {
  line: { borderWidth: 2.25 },
  'thin-line': { borderWidth: 1 },
  dashes: { borderWidth: 1.25, borderDash: [5, 4] },
  dots: { showLine: false, pointRadius: 2.5, borderWidth: 0 },
  'dotted-line': { borderWidth: 2, pointRadius: 3, clip: 6 },
  bars: { type: 'bar', barPercentage: 1, categoryPercentage: 0.92 },
};

export function colourVariable({ colour = 0 }: Layer): string {
  return colour === 'muted' ? '--faint' : `--series-${colour % PALETTE_SIZE}`;
}

function themed(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}

function datasetsOf(layer: Layer): ChartDataset<'line', Point[]>[] {
  const colour = `color-mix(in srgb, ${themed(colourVariable(layer))} ${100 * (layer.opacity ?? 1)}%, transparent)`;
  const base = { label: layer.label, borderColor: colour, backgroundColor: colour, pointRadius: 0, pointHitRadius: 6 };
  if ('points' in layer) return [{ ...base, ...(MARKS[layer.kind] as object), data: layer.points }];
  const lowers = layer.spans.map(({ x, lower }) => ({ x, y: lower }));
  const uppers = layer.spans.map(({ x, upper }) => ({ x, y: upper }));
  if (layer.kind === 'band') {
    return [
      { ...base, borderWidth: 0, data: lowers },
      { ...base, borderWidth: 0, data: uppers, fill: '-1' },
    ];
  }
  // One line, broken after each span.
  const data = lowers.flatMap((lower, index) => [lower, uppers[index], { x: lower.x, y: Number.NaN }]);
  return [{ ...base, borderWidth: layer.spans.length > 40 ? 1.25 : 10, data }];
}

function formatterOf({ format = formatNumber, names }: Axis): (value: number) => string {
  return names ? (value) => names[value] ?? '' : format;
}

/** A little more than the values span. Left to itself, Chart.js goes out to the next tick. */
function rangeOf(values: number[], { names }: Axis, margin: number): [number, number] {
  if (names) return [-0.5, names.length - 0.5];
  const [least, most] = extent(values.filter(Number.isFinite));
  if (!(least < most)) return Number.isFinite(least) ? [least - 1, most + 1] : [0, 1];
  return [least - margin * (most - least), most + margin * (most - least)];
}

function scaleOf(axis: Axis, values: number[], isHorizontal: boolean): ScaleOptions<'linear'> {
  const [least, most] = rangeOf(values, axis, isHorizontal ? 0.02 : 0.06);
  const { title, names, min = least, max = most } = axis;
  const color = themed('--soft');
  const format = formatterOf(axis);
  return {
    type: 'linear',
    min,
    max,
    offset: false,
    border: { display: false },
    grid: { color: themed('--line'), drawTicks: false, display: !isHorizontal },
    title: { display: Boolean(title), text: title, color },
    ticks: {
      color,
      padding: 8,
      maxTicksLimit: names ? 30 : 8,
      includeBounds: false,
      callback: (value) => format(Number(value)),
    },
    afterBuildTicks(scale): void {
      if (names) scale.ticks = names.map((_, value) => ({ value }));
    },
  };
}

export function configurationOf({ layers, x, y }: Plot): ChartConfiguration<'line', Point[]> {
  const [formatX, formatY] = [x, y].map(formatterOf);
  // Chart.js draws its first dataset last.
  const datasets = layers.toReversed().flatMap(datasetsOf);
  const along = (axis: keyof Point): number[] => datasets.flatMap(({ data }) => data.map((point) => point[axis]));
  return {
    type: 'line',
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: scaleOf(x, along('x'), true), y: scaleOf(y, along('y'), false) },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => [x.title, formatX(item.parsed.x as number)].filter(Boolean).join(': '),
            label: (item) => [item.dataset.label, formatY(item.parsed.y as number)].filter(Boolean).join(': '),
          },
        },
      },
    },
  };
}
