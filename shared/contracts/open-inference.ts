/** The bodies of the Open Inference Protocol, version 2. The names of their fields are the protocol's. */
import { answerOptions } from './predictions.ts';
import { choice, dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Datatype = choice(
  ['BOOL', 'UINT8', 'UINT16', 'UINT32', 'UINT64', 'INT8', 'INT16', 'INT32', 'INT64', 'FP16', 'FP32', 'FP64', 'BYTES'],
  { title: 'Datatype' },
);
export type Datatype = Static<typeof Datatype>;

/** Clients send fields of the protocol's extensions, which a server may ignore. */
const OPEN = { additionalProperties: true };
const name = Type.String();
const data = Type.Array(Type.Unknown(), { description: 'Row-major, flat or nested.' });
const parameters = Type.Optional(dictionary(Type.Unknown()));

export const TensorMetadata = named('TensorMetadata', {
  name,
  datatype: Datatype,
  shape: Type.Array(Type.Integer(), { description: 'The first axis is the rows, and -1 is any length.' }),
});
export type TensorMetadata = Static<typeof TensorMetadata>;

export const InputTensor = named(
  'InputTensor',
  {
    name,
    datatype: Datatype,
    shape: Type.Array(Type.Integer({ minimum: 1 }), { minItems: 1, maxItems: 8 }),
    data: Type.Optional(data),
    parameters,
  },
  OPEN,
);
export type InputTensor = Static<typeof InputTensor>;

export const OutputTensor = named('OutputTensor', { ...TensorMetadata.properties, data });
export type OutputTensor = Static<typeof OutputTensor>;

const { level, seed, mode } = answerOptions;

export const InferenceRequest = named(
  'InferenceRequest',
  {
    id: Type.Optional(Type.String()),
    parameters: Type.Optional(named('InferenceParameters', { level, seed, mode }, OPEN)),
    inputs: Type.Array(InputTensor, {
      minItems: 1,
      description: "A tensor for each feature, or one of shape [rows, features] in the order of the model's metadata.",
    }),
    outputs: Type.Optional(
      Type.Array(named('RequestedOutput', { name, parameters }, OPEN), { description: 'By default, all.' }),
    ),
  },
  { ...OPEN, examples: [{ inputs: [{ name: 'area', datatype: 'FP64', shape: [2], data: [80, 120] }] }] },
);
export type InferenceRequest = Static<typeof InferenceRequest>;

export const InferenceResponse = named('InferenceResponse', {
  model_name: name,
  model_version: Type.Optional(Type.String()),
  id: Type.String(),
  parameters: named('InferenceNotes', {
    level: Type.Number(),
    warnings: Type.Optional(Type.String({ description: 'One on each line.' })),
  }),
  outputs: Type.Array(OutputTensor),
});
export type InferenceResponse = Static<typeof InferenceResponse>;

export const ModelMetadata = named('ModelMetadata', {
  name,
  versions: Type.Optional(Type.Array(Type.String(), { description: 'The version that is described.' })),
  platform: Type.String(),
  inputs: Type.Array(TensorMetadata),
  outputs: Type.Array(TensorMetadata, {
    description: 'Listed for a model from `train`. Others give what their answers hold.',
  }),
});
export type ModelMetadata = Static<typeof ModelMetadata>;

export const ServerMetadata = named('ServerMetadata', {
  name,
  version: Type.String(),
  extensions: Type.Array(Type.String()),
});
export const ServerLive = named('ServerLive', { live: Type.Boolean() });
export const ServerReady = named('ServerReady', { ready: Type.Boolean() });
export const ModelReady = named('ModelReady', { name, ready: Type.Boolean() });
export const InferenceError = named('InferenceError', { error: Type.String() });
