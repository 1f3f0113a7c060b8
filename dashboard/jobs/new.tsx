import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { PolicyForm } from '../forms/policy-form.tsx';
import { SampleForm } from '../forms/sample-form.tsx';
import { Switcher } from '../parts/controls.tsx';
import { Card, Page } from '../parts/page.tsx';
import { linkTo } from '../route.ts';

const FORMS = { 'Sample a Stan program': SampleForm, 'Learn a policy': PolicyForm };

export function NewJobPage(): VNode {
  const [aim, setAim] = useState(Object.keys(FORMS)[0]);
  const Form = FORMS[aim as keyof typeof FORMS];
  const lead = (
    <>
      To learn from a table, start from <a href={linkTo('datasets')}>its page</a>.
    </>
  );
  return (
    <div class="narrow">
      <Page title="New job" lead={lead}>
        <Card>
          <Switcher label="Type of job" choices={Object.keys(FORMS)} value={aim} onChange={setAim} />
          <Form />
        </Card>
      </Page>
    </div>
  );
}
