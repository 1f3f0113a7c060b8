import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { Select } from '../parts/controls.tsx';
import { Loaded } from '../parts/notices.tsx';
import { useLoad } from '../requests.ts';
import { JobForm } from './job-form.tsx';
import { OptionFields } from './option-fields.tsx';
import { type OptionSchema, type OptionTexts, optionsFrom } from './options.ts';

interface Environments {
  names: string[];
  schema: OptionSchema;
}

async function loadEnvironments(signal: AbortSignal): Promise<Environments> {
  const { schemas } = (await (await api.fetch('/openapi.json', { signal })).json()).components;
  return { names: schemas.PolicyRequest.properties.environment.enum, schema: schemas.EnvironmentOptions };
}

export function PolicyForm(): VNode {
  return <Loaded from={useLoad(loadEnvironments, [])}>{(environments) => <FormWith {...environments} />}</Loaded>;
}

function FormWith({ names, schema }: Environments): VNode {
  const [environment, setEnvironment] = useState(names[0]);
  const [texts, setTexts] = useState<OptionTexts>({});
  return (
    <JobForm
      type="policy"
      verb="Learn"
      fields={() => ({ environment, environmentOptions: optionsFrom(texts, schema) })}
    >
      <Select label="Environment" choices={names} value={environment} onChange={setEnvironment} />
      <OptionFields title="Settings of the environment" schema={schema} texts={texts} onChange={setTexts} />
    </JobForm>
  );
}
