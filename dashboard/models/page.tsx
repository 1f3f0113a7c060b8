import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Model, Validation } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatAge, formatCount, nameOf, spellOut } from '../format.ts';
import { ActionButton } from '../parts/action-button.tsx';
import { Select } from '../parts/controls.tsx';
import { Tiles, tilesOf } from '../parts/figures.tsx';
import { Loaded, Warnings } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { useLoad } from '../requests.ts';
import { goTo, linkTo } from '../route.ts';
import { Calibration } from './calibration.tsx';
import { FeatureImportance } from './importance.tsx';
import { PredictedActual } from './predicted-actual.tsx';
import { Quantities } from './quantities.tsx';
import { scoreTiles } from './scores.ts';
import { WhatIf } from './what-if.tsx';

export function ModelPage({ id }: { id: string }): VNode {
  const model = useLoad((signal) => api.models.get(decodeURIComponent(id), { signal }), [id]);
  return <Loaded from={model}>{(value) => <ModelView model={value} />}</Loaded>;
}

function ModelView({ model }: { model: Model }): VNode {
  const { id, job, task, method, targets, validation, warnings, createdAt } = model;
  const subject = validation ? `Predicts ${targets.map(({ name }) => name).join(', ')}` : spellOut(task);
  const facts = [
    subject,
    method,
    validation && formatCount(validation.trainingRows, 'row'),
    `made ${formatAge(createdAt)}`,
  ];
  const remove = (): Promise<void> => api.models.delete(id).then(() => goTo('models'));
  return (
    <Page
      title={nameOf(model)}
      lead={facts.filter(Boolean).join(' · ')}
      tools={
        <>
          <a class="button" href={linkTo('jobs', job)}>
            Its job
          </a>
          <ActionButton label="Delete" question="Delete this model? It cannot be brought back." act={remove} />
        </>
      }
    >
      <Warnings warnings={warnings} />
      {validation ? (
        <Predictor model={model} validation={validation} />
      ) : (
        <Tiles tiles={tilesOf(model.fit ?? model.filter ?? model.prior ?? model.policy)} />
      )}
      <Quantities quantities={model.parameters} />
    </Page>
  );
}

function Predictor({ model, validation }: { model: Model; validation: Validation }): VNode {
  const names = model.targets.map(({ name }) => name);
  const [target, setTarget] = useState(names[0]);
  const scores = validation.targets?.[target] ?? validation;
  const selection = model.insights?.selections?.[names.indexOf(target)];
  return (
    <>
      {names.length > 1 && (
        <div class="tools">
          <Select label="Target" choices={names} value={target} onChange={setTarget} />
        </div>
      )}
      <Tiles tiles={scoreTiles(scores)} />
      <WhatIf model={model} target={target} />
      <div class="pair">
        <PredictedActual model={model} target={target} />
        <Calibration curves={[{ points: scores.calibrationCurve }]} />
      </div>
      <FeatureImportance importance={validation.importance} />
      {selection && (
        <Card title="How it was chosen">
          <p>{selection.explanation}</p>
        </Card>
      )}
    </>
  );
}
