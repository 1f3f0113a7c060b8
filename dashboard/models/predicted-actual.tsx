import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ClassificationPrediction, Dataset, Model, RegressionPrediction } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { Chart } from '../charts/chart.tsx';
import { diagonal, extent, type Layer } from '../charts/layers.ts';
import { nameOf } from '../format.ts';
import { type Choice, Select } from '../parts/controls.tsx';
import { Empty, Loaded } from '../parts/notices.tsx';
import { Card } from '../parts/page.tsx';
import { Table } from '../parts/table.tsx';
import { useLoad } from '../requests.ts';
import { type Answer, answersFor, sampleRows } from './answers.ts';

interface Pair<Kind = Answer> {
  actual: unknown;
  answer: Kind;
}

export function PredictedActual({ model, target }: { model: Model; target: string }): VNode {
  const [dataset, setDataset] = useState(model.dataset ?? '');
  const datasets = useLoad((signal) => api.datasets.page({}, { signal }), []);
  const pairs = useLoad((signal) => pairsIn(dataset, model, target, signal), [dataset, target]);
  const others = datasets.value?.items.filter((each) => each.id !== model.dataset && serves(each, model)) ?? [];
  const choices: Choice[] = [
    [model.dataset ?? '', 'Training rows'],
    ...others.map((each): Choice => [each.id, nameOf(each)]),
  ];
  return (
    <Card
      title="Predicted against actual"
      lead={
        dataset === model.dataset ? 'Some of the training rows, which flatter the model.' : 'Some rows of this dataset.'
      }
      tools={others.length > 0 && <Select label="Rows" choices={choices} value={dataset} onChange={setDataset} />}
    >
      <Loaded from={pairs}>
        {(all) => {
          if (all.length === 0) return <Empty>No labelled rows are stored. Upload some with the same columns.</Empty>;
          if (model.classes) return <Confusion pairs={all as Pair<ClassificationPrediction>[]} />;
          return <Scatter pairs={all as Pair<RegressionPrediction>[]} target={target} />;
        }}
      </Loaded>
    </Card>
  );
}

function serves({ columns }: Dataset, { features, targets }: Model): boolean {
  return [...features, ...targets].every((field) => columns.some(({ name }) => name === field.name));
}

async function pairsIn(dataset: string, model: Model, target: string, signal: AbortSignal): Promise<Pair[]> {
  const rows = (await sampleRows(dataset, signal)).filter((row) => row[target] !== null);
  const answers = rows.length > 0 ? await answersFor(model, target, rows, signal) : [];
  // A boolean's classes, false and then true, are spelt as in the training file.
  const named = (cell: unknown): unknown => (typeof cell === 'boolean' ? model.classes?.[Number(cell)] : cell);
  return answers.map((answer, index) => ({ actual: named(rows[index][target]), answer }));
}

function Scatter({ pairs, target }: { pairs: Pair<RegressionPrediction>[]; target: string }): VNode {
  const marks = pairs.map(({ actual, answer }) => ({
    x: Number(actual),
    y: answer.mean,
    ...answer.predictiveInterval,
  }));
  const isInside = ({ x, lower, upper }: (typeof marks)[0]): boolean => lower <= x && x <= upper;
  const layers: Layer[] = [
    diagonal(...extent(marks.map(({ x }) => x))),
    { kind: 'whiskers', label: '90% interval', opacity: 0.2, spans: marks },
    { kind: 'dots', label: 'Outside it', colour: 1, points: marks.filter((mark) => !isInside(mark)) },
    { kind: 'dots', label: 'Inside it', points: marks.filter(isInside) },
  ];
  return (
    <Chart
      description={`Predicted against actual ${target}`}
      layers={layers}
      x={{ title: `Actual ${target}` }}
      y={{ title: 'Predicted' }}
    />
  );
}

function Confusion({ pairs }: { pairs: Pair<ClassificationPrediction>[] }): VNode {
  const classes = [...new Set(pairs.flatMap(({ actual, answer }) => [String(actual), answer.label]))].sort();
  function cell(actual: string, predicted: string): VNode {
    const count = pairs.filter((pair) => String(pair.actual) === actual && pair.answer.label === predicted).length;
    return actual === predicted ? <mark>{count}</mark> : <span>{count || '·'}</span>;
  }
  return (
    <Table
      rows={classes}
      columns={[
        { heading: 'Actual ↓  Predicted →', cell: (actual) => <strong>{actual}</strong> },
        ...classes.map((predicted) => ({
          heading: predicted,
          isNumber: true,
          cell: (actual: string) => cell(actual, predicted),
        })),
      ]}
    />
  );
}
