import type { VNode } from 'preact';
import type { Model, Validation } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { nameOf } from '../format.ts';
import { Loaded, Warnings } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { Table, type TableColumn } from '../parts/table.tsx';
import { useLoad } from '../requests.ts';
import { linkTo } from '../route.ts';
import { Calibration } from './calibration.tsx';
import { SCORES, type Score } from './scores.ts';

type Scored = Model & { validation: Validation };

const UNLIKE = 'These models differ in their dataset or their target, so their scores do not rank them.';

export function ComparisonPage({ ids }: { ids: string[] }): VNode {
  const models = useLoad((signal) => Promise.all(ids.map((id) => api.models.get(id, { signal }))), []);
  return (
    <Page title="Comparison" lead="Each model is scored on rows that it did not train on. A small lead can be chance.">
      <Loaded from={models}>
        {(all) => <Comparison models={all.filter((model): model is Scored => Boolean(model.validation))} />}
      </Loaded>
    </Page>
  );
}

function Comparison({ models }: { models: Scored[] }): VNode {
  const areAlike =
    new Set(models.map(({ dataset, targets, task }) => JSON.stringify([dataset, targets, task]))).size <= 1;

  function columnsOf({ label, of, format, loss }: Score): TableColumn<Scored>[] {
    const values = models.flatMap(({ validation }) => of(validation) ?? []);
    const least = Math.min(...values.map(loss));
    const cell = ({ validation }: Scored): VNode => {
      const value = of(validation);
      return areAlike && value !== undefined && loss(value) === least ? (
        <mark>{format(value)}</mark>
      ) : (
        <span>{format(value)}</span>
      );
    };
    return values.length > 0 ? [{ heading: label, isNumber: true, cell }] : [];
  }

  return (
    <>
      <Warnings warnings={areAlike ? [] : [UNLIKE]} />
      <Card title="Scores" lead={areAlike && 'The best of each is marked.'}>
        <Table
          rows={models}
          columns={[
            { heading: 'Model', cell: (model) => <a href={linkTo('models', model.id)}>{nameOf(model)}</a> },
            { heading: 'Method', cell: ({ method }) => method },
            ...SCORES.flatMap(columnsOf),
          ]}
        />
      </Card>
      <Calibration
        curves={models.map((model) => ({ label: nameOf(model), points: model.validation.calibrationCurve }))}
      />
    </>
  );
}
