import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Model } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatAge, formatNumber, nameOf } from '../format.ts';
import { Check } from '../parts/controls.tsx';
import { Badge } from '../parts/figures.tsx';
import { Listing } from '../parts/listing.tsx';
import { Empty } from '../parts/notices.tsx';
import { Card, Page } from '../parts/page.tsx';
import { goTo, linkTo } from '../route.ts';

export function ModelList(): VNode {
  const [chosen, setChosen] = useState<string[]>([]);

  function chooser(model: Model): VNode | undefined {
    const others = chosen.filter((id) => id !== model.id);
    const label = <span class="unseen">Compare {nameOf(model)}</span>;
    const choose = (checked: boolean): void => setChosen(checked ? [...others, model.id] : others);
    return model.validation && <Check label={label} checked={chosen.includes(model.id)} onChange={choose} />;
  }

  return (
    <Page
      title="Models"
      lead="Tick two or more to compare them."
      tools={
        <button type="button" class="primary" disabled={chosen.length < 2} onClick={() => goTo('compare', ...chosen)}>
          Compare
        </button>
      }
    >
      <Card>
        <Listing
          of={api.models}
          query={{}}
          empty={
            <Empty>
              No models yet. Train one on <a href={linkTo('datasets')}>a dataset</a>.
            </Empty>
          }
          columns={[
            { heading: '', cell: chooser },
            { heading: 'Name', cell: (model) => <a href={linkTo('models', model.id)}>{nameOf(model)}</a> },
            { heading: 'Task', isMinor: true, cell: ({ task }) => <Badge>{task}</Badge> },
            { heading: 'Target', isMinor: true, cell: ({ targets }) => targets.map(({ name }) => name).join(', ') },
            { heading: 'Method', cell: ({ method }) => method },
            { heading: 'Log score', isNumber: true, cell: ({ validation }) => formatNumber(validation?.logLikelihood) },
            { heading: 'Made', isNumber: true, isMinor: true, cell: ({ createdAt }) => formatAge(createdAt) },
          ]}
        />
      </Card>
    </Page>
  );
}
