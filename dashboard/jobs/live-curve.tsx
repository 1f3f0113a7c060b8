import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobState, Progress } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import type { Layer, Point } from '../charts/layers.ts';
import { formatShare, spellOut } from '../format.ts';
import { type Choice, Select } from '../parts/controls.tsx';
import { Card } from '../parts/page.tsx';

/** One of the method's figures as the job goes on, in a colour for each stage. */
export function LiveCurve({ states }: { states: JobState[] }): VNode | null {
  const [chosen, setChosen] = useState<string>();
  const reports = states.map(({ progress }) => progress);
  const metrics = [...new Set(reports.flatMap((report) => Object.keys(report.metrics)))];
  const metric = chosen ?? metrics.find((name) => name === 'return' || name === 'loss') ?? metrics[0];
  if (reports.filter((report) => metric in report.metrics).length < 2 && !chosen) return null;
  const choices = metrics.map((name): Choice => [name, spellOut(name)]);
  return (
    <Card
      title="Live curve"
      lead="Each stage of the job has its own colour."
      tools={metrics.length > 1 && <Select label="Figure" choices={choices} value={metric} onChange={setChosen} />}
    >
      <Chart
        description={`${spellOut(metric)} as the job goes on`}
        layers={stagesOf(reports, metric)}
        x={{ title: 'Progress', format: formatShare }}
        y={{ title: spellOut(metric) }}
      />
    </Card>
  );
}

function stagesOf(reports: Progress[], metric: string): Layer[] {
  const stages = new Map<string | undefined, Point[]>();
  for (const { stage, fraction, metrics } of reports) {
    if (metrics[metric] === undefined) continue;
    if (!stages.has(stage)) stages.set(stage, []);
    stages.get(stage)?.push({ x: fraction, y: metrics[metric] });
  }
  return [...stages.values()].map((points, colour) => ({
    kind: points.length < 30 ? 'dotted-line' : 'line',
    points,
    colour,
  }));
}
