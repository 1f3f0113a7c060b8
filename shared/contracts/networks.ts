import Type, { type Static } from 'typebox';
import { choice, named } from './schema.ts';

export const LinearNetwork = named('LinearNetwork', { type: choice(['linear']) });

export const MlpNetwork = named('MlpNetwork', {
  type: choice(['mlp']),
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 8192 }), {
      minItems: 1,
      maxItems: 16,
      default: [64, 64],
      description: 'The width of each hidden layer.',
    }),
  ),
  activation: Type.Optional(choice(['silu', 'relu', 'tanh'], { default: 'silu' })),
});

export const Network = Type.Unsafe<Static<typeof LinearNetwork> | Static<typeof MlpNetwork>>({
  title: 'Network',
  type: 'object',
  oneOf: [LinearNetwork, MlpNetwork],
  discriminator: { propertyName: 'type' },
});
export type Network = Static<typeof Network>;
