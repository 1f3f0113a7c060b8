/** Rows to show a model on, and its answers for them. */
import {
  ApiError,
  type ClassificationPrediction,
  type Model,
  type MultiTargetPrediction,
  type RegressionPrediction,
} from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { LEVEL } from './scores.ts';

export type Row = Record<string, unknown>;
export type Answer = RegressionPrediction | ClassificationPrediction;

const SAMPLE_ROWS = 200;
/** The server reads every row up to the last that it gives. */
const SCANNED_ROWS = 200_000;

/** Rows at equal steps through a dataset, or none if it has been deleted. */
export async function sampleRows(dataset: string | undefined, signal: AbortSignal): Promise<Row[]> {
  if (!dataset) return [];
  try {
    const { rows } = await api.datasets.get(dataset, { signal });
    const every = Math.ceil(Math.min(rows, SCANNED_ROWS) / SAMPLE_ROWS);
    return (await api.rows(dataset, { every, limit: SAMPLE_ROWS }, { signal })).items;
  } catch (error) {
    if (error instanceof ApiError && error.problem.status === 404) return [];
    throw error;
  }
}

export async function answersFor(model: Model, target: string, rows: Row[], signal: AbortSignal): Promise<Answer[]> {
  // Other columns could be long, and a target that the model never saw would be refused.
  const inputs = rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => model.features.some((each) => each.name === name))),
  );
  const { predictions } = await api.predict<Answer | MultiTargetPrediction>(
    { model: model.id, rows: inputs, level: LEVEL },
    { signal },
  );
  return predictions.map((answer) =>
    'targets' in answer ? { ...answer.targets[target], outOfDistribution: answer.outOfDistribution } : answer,
  );
}
