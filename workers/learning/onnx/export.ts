import { unnest } from '../../../shared/arrays.ts';
import type { Field } from '../../../shared/contracts/columns.ts';
import type { ModelSummary } from '../../../shared/contracts/training.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import { Expression } from '../../engine/expression.ts';
import { type Port, writeOnnxFile } from '../../engine/onnx-file.ts';
import type { Support } from '../../features/support.ts';
import { membersOf, TILE_ROWS, WEIGHT_DRAWS, type WeightDrawsSettings } from '../../methods/particles/weight-draws.ts';
import { sum } from '../../numeric/statistics.ts';
import type { TrainedModel } from '../contract.ts';
import type { Internals } from '../internals.ts';
import { classOutputs } from './classes.ts';
import { type Cells, columnCount, encode, inputOf } from './encoding.ts';
import { noveltyOf } from './novelty.ts';
import { type RegressionHead, regressionOutputs } from './regression.ts';

/** Of the file's inputs, outputs and metadata. */
const FORMAT_VERSION = 1;

const INPUTS = [
  {
    name: 'numbers',
    dtype: 'float64',
    description:
      'A boolean is 0 or 1, a date is milliseconds since 1970 in UTC, an array lies flat, and NaN is missing.',
  },
  { name: 'categories', dtype: 'string', description: 'Categories as the dataset spells them. "" is missing.' },
] as const;

/** A network model as one ONNX file, which goes from raw cells to the answers of its predictor. */
export function exportOnnx(id: string, model: TrainedModel): Uint8Array {
  const { features, targets, classes, method, task } = model.summary;
  const cells = {} as Cells;
  const inputs: Record<string, Port> = {};
  const metadata: Record<string, string> = { formatVersion: String(FORMAT_VERSION), model: id, method, task };
  for (const { name, dtype, description } of INPUTS) {
    const columns = features.filter((field) => inputOf(field) === name);
    if (columns.length === 0) continue;
    cells[name] = Expression.input([TILE_ROWS, sum(columns.map(columnCount))], dtype);
    inputs[name] = { value: cells[name], description };
    metadata[name] = namesOf(columns);
  }
  const shapes = features.flatMap(({ name, shape }) => (shape ? [[name, shape]] : []));
  if (shapes.length > 0) metadata.arrayShapes = JSON.stringify(Object.fromEntries(shapes));
  return writeOnnxFile({
    inputs,
    outputs: answers(cells, model),
    description: `Networks trained by ${method}. The metadata lists the columns of each input and output, as JSON.`,
    metadata: { ...metadata, targets: namesOf(targets), ...(classes && { classes: JSON.stringify(classes) }) },
  });
}

function answers(cells: Cells, { summary, internals, arrays }: TrainedModel): Record<string, Port> {
  const { encodings, stakes, posterior, output } = internals as Internals;
  if (posterior.kind !== WEIGHT_DRAWS) throw notNetworks(summary);
  const settings = posterior.settings as WeightDrawsSettings;
  const { forward } = membersOf({ ...posterior, settings, arrays: unnest('posterior', arrays) });

  const encoded = encode(cells, summary.features, encodings);
  const parameters = Expression.through(forward, { inputs: encoded.inputs.reshape(1, ...encoded.inputs.shape) });
  const novelty = noveltyOf(encoded, unnest('support', arrays) as Support, stakes);
  const doubt = novelty.doubt.times(Number(summary.validation.calibrated)).reshape(TILE_ROWS, 1, 1);
  return {
    ...(output.task === 'classification'
      ? classOutputs(parameters.logProbabilities, doubt, output)
      : regressionOutputs(parameters, doubt, settings.model.head as RegressionHead, output.targets)),
    outOfDistribution: {
      value: novelty.isNovel.reshape(TILE_ROWS),
      description: 'Whether the row is unlike the training rows.',
    },
  };
}

function namesOf(fields: Field[]): string {
  return JSON.stringify(fields.map(({ name }) => name));
}

function notNetworks({ method }: ModelSummary): CredenceError {
  return new CredenceError(
    'invalid-request',
    `Only networks can be exported, and method ${quote(method)} did not store this model as networks. ` +
      'Train with "deep-ensemble", for example.',
  );
}
