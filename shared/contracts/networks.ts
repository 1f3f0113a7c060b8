import Type, { type Static } from 'typebox';
import { choice, named } from './schema.ts';

export const LinearNetwork = named('LinearNetwork', { type: choice(['linear']) }, { description: 'No hidden layer.' });

export const MlpNetwork = named(
  'MlpNetwork',
  {
    type: choice(['mlp']),
    hidden: Type.Optional(
      Type.Array(Type.Integer({ minimum: 1, maximum: 8192 }), {
        minItems: 1,
        maxItems: 16,
        description: 'The width of each hidden layer. When absent, [64, 64, 64], or [96, 96, 96] from 20,000 rows on.',
      }),
    ),
    activation: Type.Optional(
      choice(['silu', 'relu', 'tanh'], { default: 'silu', description: 'Follows each hidden layer.' }),
    ),
    embedding: Type.Optional(
      choice(['none', 'periodic', 'piecewise-linear'], {
        default: 'none',
        description: 'Expands each numeric feature into several inputs, which helps with sharp or rough effects.',
      }),
    ),
  },
  { description: 'A multilayer perceptron.' },
);

export const Network = Type.Unsafe<Static<typeof LinearNetwork> | Static<typeof MlpNetwork>>({
  title: 'Network',
  type: 'object',
  oneOf: [LinearNetwork, MlpNetwork],
  discriminator: { propertyName: 'type' },
});
export type Network = Static<typeof Network>;
