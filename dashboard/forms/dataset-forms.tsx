/** The jobs that start from a dataset. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ColumnType, Dataset } from '../../shared/client/index.ts';
import { Checks, Select } from '../parts/controls.tsx';
import { JobForm } from './job-form.tsx';

function namesOf({ columns }: Dataset, ...types: ColumnType[]): string[] {
  return columns.filter(({ type }) => types.length === 0 || types.includes(type)).map(({ name }) => name);
}

export function TrainForm({ dataset }: { dataset: Dataset }): VNode {
  const targets = namesOf(dataset, 'number', 'category', 'boolean');
  const [target, setTarget] = useState(targets.at(-1) ?? '');
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const others = namesOf(dataset).filter((name) => name !== target);
  const features = others.filter((name) => !leftOut.includes(name));
  const fields = (): object => ({ dataset: dataset.id, target, ...(features.length < others.length && { features }) });
  return (
    <JobForm type="train" verb="Train" fields={fields}>
      <Select label="Target" choices={targets} value={target} onChange={setTarget} />
      <Checks
        label="Features"
        choices={others}
        value={features}
        onChange={(chosen) => setLeftOut(others.filter((name) => !chosen.includes(name)))}
      />
    </JobForm>
  );
}

export function ChangepointsForm({ dataset }: { dataset: Dataset }): VNode {
  const numbers = namesOf(dataset, 'number');
  const [columns, setColumns] = useState(numbers.slice(-1));
  const [time, setTime] = useState(namesOf(dataset, 'date')[0] ?? '');
  const fields = (): object => ({ dataset: dataset.id, columns, time: time || undefined });
  return (
    <JobForm type="changepoints" verb="Find changes" fields={fields}>
      <Checks label="Series" choices={numbers} value={columns} onChange={setColumns} />
      <Select
        label="Time"
        choices={[['', 'The order of the rows'], ...namesOf(dataset, 'date', 'number')]}
        value={time}
        onChange={setTime}
      />
    </JobForm>
  );
}

export function FitForm({ dataset }: { dataset: Dataset }): VNode {
  const usable = namesOf(dataset, 'number', 'category', 'boolean', 'array');
  const [columns, setColumns] = useState(usable);
  return (
    <JobForm type="fit" verb="Fit" fields={() => ({ dataset: dataset.id, columns })}>
      <Checks label="Columns" choices={usable} value={columns} onChange={setColumns} />
    </JobForm>
  );
}
