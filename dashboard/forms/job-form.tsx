import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobType, Method, RequestOf } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { Input, Select } from '../parts/controls.tsx';
import { Failure, Loaded } from '../parts/notices.tsx';
import { useAction, useLoad } from '../requests.ts';
import { goTo } from '../route.ts';
import { OptionFields } from './option-fields.tsx';
import { type OptionTexts, optionsFrom } from './options.ts';

interface JobFormProps {
  type: JobType;
  verb: string;
  /** The fields of the request that `children` ask for. It throws if they cannot be read. */
  fields(): object;
  children: ComponentChildren;
}

/** The method, its options and the name, which every type of job has, after the fields of one type. */
export function JobForm(props: JobFormProps): VNode {
  const methods = useLoad((signal) => api.methods({ signal }), []);
  return (
    <Loaded from={methods}>
      {(all) => <FormWith {...props} methods={all.filter(({ jobTypes }) => jobTypes.includes(props.type))} />}
    </Loaded>
  );
}

function FormWith({ type, verb, fields, children, methods }: JobFormProps & { methods: Method[] }): VNode {
  const defaults = methods.filter(({ defaultFor }) => defaultFor.includes(type));
  // Where the default depends on the rest of the request, the server chooses.
  const isOpen = defaults.length !== 1;
  const [methodName, setMethodName] = useState(isOpen ? '' : defaults[0].name);
  const [texts, setTexts] = useState<Record<string, OptionTexts>>({});
  const [name, setName] = useState('');
  const { isBusy, error, run } = useAction();
  const method = methods.find((each) => each.name === methodName);
  const schema = method?.optionsByJobType?.[type] ?? method?.options ?? {};
  const ownTexts = texts[methodName] ?? {};

  function submit(event: Event): void {
    event.preventDefault();
    run(async () => {
      const options = method && optionsFrom(ownTexts, schema);
      const request = { type, ...fields(), method: method?.name, options, name: name || undefined };
      const job = await api.jobs.create(request as RequestOf<JobType>);
      goTo('jobs', job.id);
    });
  }

  return (
    <form class="stack" onSubmit={submit}>
      {children}
      <Select
        label="Method"
        hint={method?.summary}
        choices={[...(isOpen ? [['', 'Choose for me'] as [string, string]] : []), ...methods.map((each) => each.name)]}
        value={methodName}
        onChange={setMethodName}
      />
      <OptionFields
        title="Options"
        schema={schema}
        texts={ownTexts}
        onChange={(changed) => setTexts({ ...texts, [methodName]: changed })}
      />
      {type !== 'sample' && <Input label="Model name" placeholder="Optional" value={name} onChange={setName} />}
      <Failure error={error} />
      <button type="submit" class="primary" aria-busy={isBusy}>
        {verb}
      </button>
    </form>
  );
}
