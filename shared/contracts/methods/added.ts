/** Methods that an operator adds with a module; docs/adding-a-method.md is the guide. */

import { choice, dictionary, named } from '../schema.ts';
import Type, { type Static, type TArray, type TOptional, type TSchema, type TUnsafe } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { ANY_NETWORK, TRAINING_COPIES } from './particles.ts';

const SCALARS = ['integer', 'number', 'string', 'boolean'] as const;

const bounds = {
  enum: Type.Optional(Type.Array(Type.Union([Type.String(), Type.Number()]), { minItems: 1, uniqueItems: true })),
  minimum: Type.Optional(Type.Number()),
  maximum: Type.Optional(Type.Number()),
  exclusiveMinimum: Type.Optional(Type.Number()),
  exclusiveMaximum: Type.Optional(Type.Number()),
};

/** The part of JSON Schema whose faults the API can explain to a user, and that SDK generators agree on. */
const OptionSchema = named('OptionSchema', {
  type: choice([...SCALARS, 'array']),
  description: Type.String({ minLength: 1 }),
  default: Type.Optional(Type.Unknown()),
  ...bounds,
  items: Type.Optional(named('ItemSchema', { type: choice(SCALARS), ...bounds })),
  minItems: Type.Optional(Type.Integer({ minimum: 0 })),
  maxItems: Type.Optional(Type.Integer({ minimum: 0 })),
});

function someOf<const Value extends string>(values: readonly Value[], minItems = 0): TOptional<TArray<TUnsafe<Value>>> {
  return Type.Optional(Type.Array(choice(values), { minItems, uniqueItems: true }));
}

/** All of a module's method but its code. */
export const MethodDescription = named('MethodDescription', {
  name: Type.String({
    pattern: '^[a-z][a-z0-9]*(-[a-z0-9]+)*$',
    maxLength: 60,
    description: 'Use lower-case letters and digits, with hyphens between words.',
  }),
  summary: Type.String({ minLength: 1 }),
  options: Type.Optional(dictionary(OptionSchema)),
  tasks: someOf(ANY_NETWORK.tasks, 1),
  networks: someOf(ANY_NETWORK.networks),
  likelihoods: someOf(ANY_NETWORK.likelihoods),
  maxRows: Type.Optional(Type.Integer({ minimum: 1 })),
});
export type MethodDescription = Static<typeof MethodDescription>;

export function entryOf({ options = {}, ...description }: MethodDescription): MethodEntry {
  const optional = Object.entries(options).map(([name, schema]): [string, TSchema] => [
    name,
    Type.Optional(Type.Unsafe(schema)),
  ]);
  return {
    ...ANY_NETWORK,
    ...description,
    // No built-in schema has a hyphen in its name.
    options: named(`${description.name}-options`, Object.fromEntries(optional)),
    weightCopies: ({ particles, draws }) => (Number(particles) || 1) * (TRAINING_COPIES + (Number(draws) || 0)),
  };
}
