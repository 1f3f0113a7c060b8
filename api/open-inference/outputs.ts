/** From predictions to output tensors, which are named as the columns of a `predict` job's file are. */
import { isSupervised, type Model } from '../../shared/contracts/models.ts';
import type { Datatype, OutputTensor, TensorMetadata } from '../../shared/contracts/open-inference.ts';
import { DEFAULT_LEVEL, type Prediction } from '../../shared/contracts/predictions.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { type AnswerColumn, answerColumns, columnsLike } from '../../shared/tables/answer-columns.ts';

const NOT_NUMBERS = new Map<string, Datatype>([
  ['label', 'BYTES'],
  ['predictionSet', 'BYTES'],
  ['outOfDistribution', 'BOOL'],
]);

export function describeOutputs(model: Model): TensorMetadata[] {
  if (!isSupervised(model)) return [];
  return columnsOf(model).map(({ name }) => ({ name, datatype: NOT_NUMBERS.get(name) ?? 'FP64', shape: [-1] }));
}

export function outputsOf(predictions: Prediction[], model: Model, wanted: string[]): OutputTensor[] {
  const columns = isSupervised(model) ? columnsOf(model) : columnsLike(predictions[0], []);
  const byName = new Map(columns.map((column) => [column.name, column]));
  return [...(wanted.length > 0 ? new Set(wanted) : byName.keys())].map((name) => {
    const column = byName.get(name);
    if (column) return tensorOf(column, predictions);
    throw new CredenceError(
      'invalid-request',
      `There is no output ${quote(name)}. ${suggest(name, [...byName.keys()])}`,
    );
  });
}

function columnsOf(model: Model): AnswerColumn[] {
  return answerColumns(model, { level: DEFAULT_LEVEL }, []);
}

/** Lists of as many numbers make a second axis. Any other list is JSON text. */
function tensorOf({ name, value, read }: AnswerColumn, predictions: Prediction[]): OutputTensor {
  const values = predictions.map(value);
  const width = (values[0] as unknown[] | undefined)?.length;
  const isRow = (list: unknown): boolean =>
    Array.isArray(list) && list.length === width && list.every((item) => typeof item === 'number');
  if (width && values.every(isRow))
    return { name, datatype: 'FP64', shape: [values.length, width], data: values.flat() };
  const data = predictions.map(read);
  const kind = typeof data.find((cell) => cell !== null);
  return {
    name,
    datatype: kind === 'string' ? 'BYTES' : kind === 'boolean' ? 'BOOL' : 'FP64',
    shape: [data.length],
    data,
  };
}
