import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { apiKey, KEY_REFUSED, switchKey } from './api.ts';
import { DatasetList } from './datasets/list.tsx';
import { DatasetPage } from './datasets/page.tsx';
import { JobList } from './jobs/list.tsx';
import { NewJobPage } from './jobs/new.tsx';
import { JobPage } from './jobs/page.tsx';
import { ComparisonPage } from './models/comparison.tsx';
import { ModelList } from './models/list.tsx';
import { ModelPage } from './models/page.tsx';
import { Empty, Failure } from './parts/notices.tsx';
import { Page } from './parts/page.tsx';
import { linkTo, type Section, useRoute } from './route.ts';
import { SignIn } from './sign-in.tsx';
import { WorkersPage } from './workers.tsx';

/** Each tab, and the sections that stand under it. */
const TABS: [label: string, ...sections: Section[]][] = [
  ['Data', 'datasets'],
  ['Jobs', 'jobs', 'new'],
  ['Models', 'models', 'compare'],
  ['Workers', 'workers'],
];

export function App(): VNode {
  const [section = 'datasets', ...ids] = useRoute();
  const [needsKey, setNeedsKey] = useState(false);
  useEffect(() => addEventListener(KEY_REFUSED, () => setNeedsKey(true)), []);

  return (
    <>
      <header class="masthead">
        <a class="brand" href={linkTo('datasets')}>
          <img src="dashboard/icon.svg" alt="" width="26" height="26" />
          Credence
        </a>
        <nav aria-label="Sections">
          {TABS.map(([label, ...sections]) => (
            <a key={label} href={linkTo(sections[0])} aria-current={sections.includes(section as Section) && 'page'}>
              {label}
            </a>
          ))}
        </nav>
        <a class="aside" href="docs">
          API reference
        </a>
        {apiKey && (
          <button type="button" onClick={() => switchKey()}>
            Sign out
          </button>
        )}
      </header>
      <main>{needsKey ? <SignIn /> : <Routed key={[section, ...ids].join()} section={section} ids={ids} />}</main>
    </>
  );
}

function Routed({ section, ids }: { section: string; ids: string[] }): VNode {
  const [error] = useErrorBoundary();
  const [id] = ids;
  if (error) return <Failure error={error} />;
  switch (section) {
    case 'datasets':
      return id ? <DatasetPage id={id} /> : <DatasetList />;
    case 'jobs':
      return id ? <JobPage id={id} /> : <JobList />;
    case 'new':
      return <NewJobPage />;
    case 'models':
      return id ? <ModelPage id={id} /> : <ModelList />;
    case 'compare':
      return <ComparisonPage ids={ids} />;
    case 'workers':
      return <WorkersPage />;
    default:
      return (
        <Page title="No such page">
          <Empty>
            Start again from <a href={linkTo('datasets')}>your data</a>.
          </Empty>
        </Page>
      );
  }
}
