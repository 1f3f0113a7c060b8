/** The field `observed` of a `sample` request. */
import { CredenceError, quote } from '../errors.ts';
import { dictionary } from './schema.ts';
import Type, { type Static } from './typebox.ts';

const MOST_OBSERVATIONS = 100;
const DEEPEST_NESTING = 8;

const Observation = dictionary(Type.Unknown(), { minProperties: 1 });
export type Observation = Static<typeof Observation>;

export const Observed = Type.Union(
  [Observation, Type.Array(Observation, { minItems: 1, maxItems: MOST_OBSERVATIONS })],
  {
    title: 'Observed',
    description:
      'For the contrastive methods: what was observed, by name. These are `data` variables for `prior-contrastive-vi`, and ' +
      'generated quantities or columns for `joint-contrastive-vi`. With a list, each quantity of the result gains a first index.',
  },
);
export type Observed = Static<typeof Observed>;

export function observationsIn(observed: Observed): Observation[] {
  return Array.isArray(observed) ? observed : [observed];
}

/** Each number of an observation, under a name such as `y[2,1]`. */
export function elementsOf(observation: Observation): Map<string, number> {
  const elements = new Map<string, number>();
  function visit(variable: string, value: unknown, indices: number[]): void {
    const name = indices.length > 0 ? `${variable}[${indices.join(',')}]` : variable;
    if (typeof value === 'number' && Number.isFinite(value)) elements.set(name, value);
    else if (Array.isArray(value) && indices.length < DEEPEST_NESTING)
      for (const [index, item] of value.entries()) visit(variable, item, [...indices, index + 1]);
    else throw new CredenceError('invalid-data', `In "observed", ${quote(name)} is not a number. Give a finite one.`);
  }
  for (const [variable, value] of Object.entries(observation)) visit(variable, value, []);
  return elements;
}
