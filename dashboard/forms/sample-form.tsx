import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Input } from '../parts/controls.tsx';
import { JobForm } from './job-form.tsx';
import { parseJson } from './options.ts';

const EXAMPLE = {
  program: `data {
  int<lower=0> tosses;
  int<lower=0, upper=tosses> heads;
}
parameters {
  real<lower=0, upper=1> chance;
}
model {
  heads ~ binomial(tosses, chance);
}`,
  data: '{ "tosses": 20, "heads": 14 }',
};

export function SampleForm(): VNode {
  const [program, setProgram] = useState(EXAMPLE.program);
  const [data, setData] = useState(EXAMPLE.data);
  return (
    <JobForm type="sample" verb="Sample" fields={() => ({ program, data: parseJson(data.trim() || '{}', 'The data') })}>
      <Input label="Stan program" lines={12} required value={program} onChange={setProgram} />
      <Input label="Data, as JSON" lines={3} value={data} onChange={setData} />
    </JobForm>
  );
}
