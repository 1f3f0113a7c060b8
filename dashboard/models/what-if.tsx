import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Field, Model } from '../../shared/client/index.ts';
import { Input, Select } from '../parts/controls.tsx';
import { Empty, Loaded } from '../parts/notices.tsx';
import { Card } from '../parts/page.tsx';
import { useLoad } from '../requests.ts';
import { answersFor, type Row, sampleRows } from './answers.ts';
import { Bands } from './bands.tsx';
import { canSweep, cellFrom, levelsOf, sweepOf, typicalValue } from './sweep.ts';

interface WhatIfProps {
  model: Model;
  target: string;
}

/** Those that matter most can be set. */
const MOST_INPUTS = 12;

export function WhatIf(props: WhatIfProps): VNode {
  const sample = useLoad((signal) => sampleRows(props.model.dataset, signal), []);
  return (
    <Card title="What if" lead="The prediction as one feature moves and the rest stay as you set them.">
      <Loaded from={sample}>
        {(rows) => {
          if (rows.length === 0) return <Empty>This needs the training dataset, which has been deleted.</Empty>;
          const features = byImportance(props.model).filter(
            (field) => canSweep(field) && levelsOf(field, rows).length > 0,
          );
          if (features.length === 0) return <Empty>This needs a feature of numbers, dates or categories.</Empty>;
          return <Panel {...props} rows={rows} features={features} />;
        }}
      </Loaded>
    </Card>
  );
}

function byImportance({ features, validation }: Model): Field[] {
  const ranks = new Map(validation?.importance.map(({ feature }, rank) => [feature, rank]));
  const rankOf = ({ name }: Field): number => ranks.get(name) ?? features.length;
  return features.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function Panel({ model, target, rows, features }: WhatIfProps & { rows: Row[]; features: Field[] }): VNode {
  const [moved, setMoved] = useState(features.find(({ type }) => type === 'number') ?? features[0]);
  const [texts, setTexts] = useState(
    () => new Map(model.features.map((field) => [field.name, typicalValue(field, rows)])),
  );
  const curve = useLoad(
    async (signal) => {
      const held = Object.fromEntries(
        model.features.map((field) => [field.name, cellFrom(texts.get(field.name) ?? '', field)]),
      );
      const sweep = sweepOf(moved, rows);
      const swept = sweep.stops.map(({ value }) => ({ ...held, [moved.name]: value }));
      return { sweep, answers: await answersFor(model, target, swept, signal) };
    },
    [moved, texts, target],
    { delayMs: 150 },
  );

  function inputFor(field: Field): VNode {
    const { name, type } = field;
    const control = {
      label: name,
      value: texts.get(name) ?? '',
      onChange: (text: string) => setTexts(new Map(texts).set(name, text)),
    };
    if (type === 'number' || type === 'date')
      return <Input key={name} {...control} type={type === 'number' ? type : 'text'} placeholder="Missing" />;
    return <Select key={name} {...control} choices={levelsOf(field, rows).sort()} />;
  }

  return (
    <div class="what-if">
      <div class="stack">
        <Loaded from={curve}>{(value) => <Bands {...value} target={target} />}</Loaded>
      </div>
      <div class="fields">
        <Select
          label="Move"
          choices={features.map(({ name }) => name)}
          value={moved.name}
          onChange={(chosen) => setMoved(features.find(({ name }) => name === chosen) as Field)}
        />
        {features
          .filter((field) => field !== moved)
          .slice(0, MOST_INPUTS)
          .map(inputFor)}
      </div>
    </div>
  );
}
