/** From a table to a stored autoencoder, whatever its latent. */
import type { Cell, Field } from '../../../../shared/contracts/columns.ts';
import { type AutoencoderOptions, FEWEST_ROWS } from '../../../../shared/contracts/methods/autoencoders.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import { type Trained, trainAutoencoder } from '../../../methods/autoencoders/training.ts';
import type { Driver, MethodContext } from '../../../methods/contract.ts';
import { withPrograms } from '../../../methods/implicit/rounds.ts';
import type { Random } from '../../../numeric/random.ts';
import { clamp, mean, sortedQuantile, variance } from '../../../numeric/statistics.ts';
import { allowedBeyond } from '../../../predictive/conformal.ts';
import type { Fitted, Sample } from '../contract.ts';
import { Codec } from './codec.ts';
import { describeColumns } from './columns.ts';
import { type Inference, inferenceOf } from './inference.ts';
import { buildAutoencoder, type Design, type LatentSettings, type SavedSettings } from './saved.ts';

/** What a method adds to the shared options. */
export interface Variant {
  latent: LatentSettings;
  /** For a job that names none, by the number of values in a row. */
  codeSize?(values: number): number;
  /** Its own warnings and files. */
  review?(outcome: Outcome): Promise<Pick<Fitted, 'warnings' | 'tables'>> | Pick<Fitted, 'warnings' | 'tables'>;
}

export interface Outcome extends Trained {
  fields: Field[];
  /** The mean code of the held-out rows. */
  meanCode: number[];
  inference: Inference;
  random: Random;
}

const HELD_OUT = { share: 0.15, least: 5, most: 1000 };
/** The share of ordinary rows that are called out of distribution. */
const FALSE_ALARMS = 0.01;
const FEW_ROWS = 200;
const ROWS_IN_A_STEP = 50;

export async function fitAutoencoder(
  sample: Sample,
  options: AutoencoderOptions,
  variant: Variant,
  { driver, device }: MethodContext,
): Promise<Fitted> {
  const { fields, columns, rows, warnings } = await describeColumns(sample, driver.random('rows'));
  const { training, heldOut } = holdOut(rows, driver.random('split'));
  const codec = new Codec(columns);
  const values = codec.layout.numbers + codec.layout.shares.length;
  const {
    codeSize = (variant.codeSize ?? defaultCodeSize)(values),
    hidden = defaultHidden(values),
    importanceDraws,
  } = options;
  const design: Design = { latent: variant.latent, codeSize, hidden, importanceDraws, columns };
  const model = buildAutoencoder(design, codec);
  const split = { training: codec.pack(training), heldOut: codec.pack(heldOut) };
  const trained = await trainAutoencoder(model, split, options, { driver: driver.stage('training', 0.95), device });
  const arrays = { ...trained.weights, noise: model.latent.proposalNoise(driver.random('noise'), importanceDraws) };

  return withPrograms(device, async (compile) => {
    const inference = inferenceOf({ model, codec, importanceDraws }, arrays, compile);
    const { logDensities, typicalities, meanCode } = await validate(
      inference,
      heldOut,
      codeSize,
      driver.stage('validation', 0.05),
    );
    const outcome = { ...trained, fields, meanCode: [...meanCode], inference, random: driver.random('review') };
    const review = await variant.review?.(outcome);
    const settings: SavedSettings = { ...design, threshold: lowerLimit(typicalities.toSorted()) };
    return {
      features: fields,
      posterior: { kind: 'autoencoder', settings, arrays },
      report: {
        rows: training.length,
        heldOutRows: heldOut.length,
        heldOutLogLikelihood: mean(logDensities),
        heldOutStandardError: Math.sqrt(variance(logDensities) / (heldOut.length - 1)),
        steps: trained.steps,
        codeSize,
      },
      tables: review?.tables,
      warnings: [...warnings, ...cautions(trained, rows.length), ...(review?.warnings ?? [])],
    };
  });
}

function defaultCodeSize(values: number): number {
  return clamp(values, 2, 16);
}

function defaultHidden(values: number): number[] {
  return values > 16 ? [128, 128] : [64, 64];
}

function holdOut(rows: Cell[][], random: Random): Record<'training' | 'heldOut', Cell[][]> {
  if (rows.length < FEWEST_ROWS) {
    const found = `only ${rows.length} have a value in the columns that are used`;
    throw new CredenceError(
      'invalid-data',
      `Too few rows: an autoencoder needs ${FEWEST_ROWS}, and ${found}. Add more rows.`,
    );
  }
  const shuffled = Array.from(random.permutation(rows.length), (row) => rows[row]);
  const count = clamp(Math.round(HELD_OUT.share * rows.length), HELD_OUT.least, HELD_OUT.most);
  return { heldOut: shuffled.slice(0, count), training: shuffled.slice(count) };
}

function validate(
  inference: Inference,
  rows: Cell[][],
  codeSize: number,
  driver: Driver,
): Promise<Record<'logDensities' | 'typicalities' | 'meanCode', Float64Array>> {
  return driver.run({
    steps: Math.ceil(rows.length / ROWS_IN_A_STEP),
    init: () => ({
      logDensities: new Float64Array(rows.length),
      typicalities: new Float64Array(rows.length),
      meanCode: new Float64Array(codeSize),
    }),
    async step(state, index, random) {
      const end = Math.min(rows.length, (index + 1) * ROWS_IN_A_STEP);
      for (let row = index * ROWS_IN_A_STEP; row < end; row++) {
        const { logDensity, typicality, code } = await inference.examine(rows[row], random);
        [state.logDensities[row], state.typicalities[row]] = [logDensity, typicality];
        for (const [axis, value] of code.entries()) state.meanCode[axis] += value / rows.length;
      }
      return { state, metrics: { heldOutLogLikelihood: mean(state.logDensities.subarray(0, end)) } };
    },
  });
}

/** A conformal limit. Where the rows are too few for one, an exponential tail carries it on past the lowest. */
function lowerLimit(sorted: Float64Array): number {
  const allowed = allowedBeyond(FALSE_ALARMS, sorted.length);
  if (allowed > 0) return sorted[allowed - 1];
  const tailScale = (sortedQuantile(sorted, 0.5) - sortedQuantile(sorted, 0.125)) / Math.log(4);
  return sorted[0] + tailScale * Math.log(FALSE_ALARMS * (sorted.length + 1));
}

function cautions({ converged, steps }: Trained, rows: number): string[] {
  const unfinished = `The held-out rows were still gaining after ${steps} updates. Raise options.steps.`;
  const few = `${rows} rows are few for an autoencoder, so its densities and its "outOfDistribution" are rough.`;
  return [...(converged ? [] : [unfinished]), ...(rows < FEW_ROWS ? [few] : [])];
}
