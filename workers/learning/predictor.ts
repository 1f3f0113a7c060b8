import { unnest } from '../../shared/arrays.ts';
import type { AnswerOptions } from '../../shared/contracts/predictions.ts';
import type { ModelSummary } from '../../shared/contracts/training.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Device } from '../engine/device.ts';
import { Random } from '../numeric/random.ts';
import { allowedBeyond } from '../predictive/conformal.ts';
import type { Answer, Predictor, Query, Row, TrainedModel } from './contract.ts';
import { isFiniteThroughout } from './finite.ts';
import { type Forecaster, loadForecaster } from './forecaster.ts';
import { createOutput, type Internals, type OutputArrays } from './internals.ts';
import { modalPredictor } from './modal-predictor.ts';
import type { Output } from './output.ts';

/** The posterior answers this many rows at a time, which bounds the size of a mixture. */
const CHUNK_ROWS = 1024;
const MOST_WARNINGS = 20;

export function loadPredictor(model: TrainedModel, device: Device): Promise<Predictor> {
  const load = (own: TrainedModel): Promise<Predictor> => loadOneMode(own, device);
  return (model.internals as Internals).modes ? Promise.resolve(modalPredictor(model, load)) : load(model);
}

async function loadOneMode(model: TrainedModel, device: Device): Promise<Predictor> {
  const output = createOutput((model.internals as Internals).output, unnest('output', model.arrays) as OutputArrays);
  return new ModelPredictor(model.summary, await loadForecaster(model, device), output);
}

/** A query, as its answer grows. */
interface Reply extends Query {
  predictions: Answer['predictions'];
  warnings: Set<string>;
  error?: Error;
}

class ModelPredictor implements Predictor {
  readonly #summary: ModelSummary;
  readonly #forecaster: Forecaster;
  readonly #output: Output;

  constructor(summary: ModelSummary, forecaster: Forecaster, output: Output) {
    this.#summary = summary;
    this.#forecaster = forecaster;
    this.#output = output;
  }

  async answer(queries: Query[]): Promise<(Answer | Error)[]> {
    const replies = queries.map(
      (query): Reply => ({ ...query, predictions: [], warnings: new Set(this.#levelWarning(query.options)) }),
    );
    const rows = replies.flatMap((reply) => reply.rows);
    const owners = replies.flatMap((reply) => reply.rows.map(() => reply));
    for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
      await this.#answerChunk(rows.slice(start, start + CHUNK_ROWS), owners.slice(start, start + CHUNK_ROWS));
    }
    return replies.map(({ predictions, warnings, error }) => error ?? { predictions, warnings: [...warnings] });
  }

  async evaluate(batches: AsyncIterable<Row[]>): Promise<{ evaluation: Evaluation; warnings: string[] }> {
    const evaluator = this.#output.evaluator();
    const warnings = new Set<string>();
    const counts = { scored: 0, skipped: 0, novel: 0 };
    for await (const batch of batches) {
      for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
        const chunk = batch
          .slice(start, start + CHUNK_ROWS)
          .map((row) => ({ row, observed: this.#observe(row, warnings) }));
        const labelled = chunk.filter(({ observed }) => !observed.includes(undefined));
        counts.scored += labelled.length;
        counts.skipped += chunk.length - labelled.length;
        if (labelled.length === 0) continue;
        const forecast = await this.#forecaster.forecast(labelled.map(({ row }) => row));
        evaluator.add(
          forecast,
          labelled.flatMap(({ observed }) => observed as number[]),
        );
        for (const { text } of forecast.warnings) warn(warnings, text);
        for (const isNovel of forecast.isNovel) counts.novel += isNovel;
      }
    }
    if (counts.scored === 0) throw nothingToScore(this.#summary);
    const evaluation = { rows: counts.scored, ...evaluator.finish() };
    if (!isFiniteThroughout(evaluation)) throw notFinite('The scores are');
    return { evaluation, warnings: [...countWarnings(counts), ...warnings] };
  }

  dispose(): Promise<void> {
    return this.#forecaster.dispose();
  }

  async #answerChunk(rows: Row[], owners: Reply[]): Promise<void> {
    const forecast = await this.#forecaster.forecast(rows);
    const answer = this.#output.answers(forecast);
    for (const { row, text } of forecast.warnings) warn(owners[row].warnings, text);
    for (const [index, row] of rows.entries()) {
      const reply = owners[index];
      const { options } = reply;
      // Seeded by the row's own cells, so that its draws do not depend on where it stands in a batch.
      const cells = options.draws ? JSON.stringify(row.slice(0, this.#summary.features.length)) : undefined;
      const random = cells === undefined ? undefined : new Random(options.seed ?? 0, cells);
      const question = { options, outOfDistribution: forecast.isNovel[index] === 1, random };
      const prediction = answer(index, question, this.#observe(row, reply.warnings));
      reply.predictions.push(prediction);
      if (!isFiniteThroughout(prediction))
        reply.error ??= notFinite(`The answer for row ${reply.predictions.length} is`);
    }
  }

  #observe(row: Row, warnings: Set<string>): (number | undefined)[] {
    const { features, targets } = this.#summary;
    return targets.map((_, target) => this.#output.observe(row[features.length + target] ?? null, target, warnings));
  }

  #levelWarning(options: AnswerOptions): string[] {
    const { rows } = this.#summary.validation;
    const tail = this.#output.smallestTail(options);
    if (allowedBeyond(tail, rows) > 0) return [];
    const asked = tail < this.#output.smallestTail({ level: options.level }) ? 'quantiles' : `level ${options.level}`;
    const effect = this.#summary.classes ? 'every predictionSet holds all classes' : 'the tails are an extrapolation';
    return [
      `The data cannot support the ${asked} asked for: that takes ${Math.ceil(1 / tail - 1 - 1e-6)} held-out rows ` +
        `and the model was checked on ${rows}, so ${effect}. Ask for a lower level, or train on more rows.`,
    ];
  }
}

function warn(warnings: Set<string>, text: string): void {
  if (warnings.size < MOST_WARNINGS) warnings.add(text);
}

/** Ordinary rows are flagged at well under this rate. */
const NOTABLE_NOVEL_SHARE = 0.05;

function countWarnings({ scored, skipped, novel }: { scored: number; skipped: number; novel: number }): string[] {
  const warnings: string[] = [];
  if (skipped > 0) warnings.push(`Rows with no target were not scored: ${skipped} of ${scored + skipped}.`);
  if (novel > NOTABLE_NOVEL_SHARE * scored) warnings.push(`Rows unlike the training rows: ${novel} of ${scored}.`);
  return warnings;
}

function nothingToScore({ targets }: ModelSummary): CredenceError {
  const names = targets.map(({ name }) => quote(name)).join(' and ');
  return new CredenceError('invalid-data', `No row has a value for ${names}. Evaluate on a labelled dataset.`);
}

function notFinite(subject: string): CredenceError {
  return new CredenceError(
    'invalid-data',
    `${subject} beyond the range of numbers. Look for extreme values in the data.`,
  );
}
