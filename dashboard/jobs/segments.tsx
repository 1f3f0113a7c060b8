import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChangepointsResult, Segment } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import { type Layer, type Point, thinned } from '../charts/layers.ts';
import { formatCount, formatNumber, formatShare } from '../format.ts';
import { Select } from '../parts/controls.tsx';
import { Loaded } from '../parts/notices.tsx';
import { Card } from '../parts/page.tsx';
import { Table } from '../parts/table.tsx';
import { useLoad } from '../requests.ts';
import { numbersIn, type ResultTable, readResultTable } from './result-table.ts';

const MOST_POINTS = 4000;

/** The series of a change-point job, cut into its segments. */
export function Segments({ job, result }: { job: string; result: ChangepointsResult }): VNode {
  const { segments, changepoints } = result;
  const names = Object.keys(segments[0]?.targets ?? {});
  const [series, setSeries] = useState(names[0]);
  const table = useLoad((signal) => readResultTable(job, 'rows.csv', signal), [job]);
  return (
    <>
      <Card
        title={formatCount(changepoints.length, 'change point')}
        lead={table.value?.isCut && 'The first of the rows. The file has them all.'}
        tools={names.length > 1 && <Select label="Series" choices={names} value={series} onChange={setSeries} />}
      >
        <Loaded from={table}>{(value) => <Series table={value} series={series} segments={segments} />}</Loaded>
      </Card>
      <Card title="Segments">
        <Table
          rows={segments}
          first={10}
          columns={[
            { heading: 'From', cell: ({ start, time }) => `Row ${formatNumber(start)}${time ? `, ${time}` : ''}` },
            { heading: 'Rows', isNumber: true, cell: ({ rows }) => formatNumber(rows) },
            { heading: 'Mean', isNumber: true, cell: ({ targets }) => formatNumber(targets[series].mean) },
            { heading: 'Noise', isNumber: true, cell: ({ targets }) => formatNumber(targets[series].noiseStd) },
          ]}
        />
      </Card>
    </>
  );
}

function Series({ table, series, segments }: { table: ResultTable; series: string; segments: Segment[] }): VNode {
  const rows = numbersIn(table, 'row');
  const pointsOf = (column: string): Point[] => numbersIn(table, column).map((y, at) => ({ x: rows[at], y }));
  const x = { min: rows[0], max: rows.at(-1) };
  const levels = segments.flatMap(({ start, rows: length, targets }) => [
    ...[start, start + length - 1].map((row) => ({ x: row, y: targets[series].mean })),
    { x: start + length - 1, y: Number.NaN },
  ]);
  const layers: Layer[] = [
    { kind: 'dots', label: series, opacity: 0.55, points: thinned(pointsOf(`targets.${series}.value`), MOST_POINTS) },
    { kind: 'line', label: 'Mean of the segment', colour: 1, points: levels },
  ];
  const chances = pointsOf('changeProbability')
    .filter(({ y }) => y > 0.01)
    .map((point) => ({ x: point.x, lower: 0, upper: point.y }));
  return (
    <>
      <Chart description={`${series} and its segments`} layers={layers} x={x} y={{ title: series }} />
      <Chart
        isShort
        description="The probability of a change at each row"
        layers={[{ kind: 'whiskers', colour: 1, spans: chances }]}
        x={{ ...x, title: 'Row' }}
        y={{ title: 'Chance of a change', min: 0, max: 1, format: formatShare }}
      />
    </>
  );
}
