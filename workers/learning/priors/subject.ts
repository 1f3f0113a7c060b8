/** From a table to the network that a prior is for, and to the perturbation of its inputs. */
import type { Cell, Field } from '../../../shared/contracts/columns.ts';
import type { PriorSubject } from '../../../shared/contracts/learnt-priors.ts';
import { PERTURBATION_DEFAULTS, type Perturbation } from '../../../shared/contracts/methods/learnt-priors.ts';
import { type Grid, gridOf } from '../../../shared/networks/grid.ts';
import { cellLabel } from '../../../shared/tables/cells.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { Encoder, type Encoding } from '../../features/encoder.ts';
import type { FeaturePlan } from '../../features/plan.ts';
import { standardise } from '../../features/scaling.ts';
import { dropout, type Perturb, rotation } from '../../methods/priors/perturbations.ts';
import type { Untrained } from '../../methods/priors/subjects.ts';
import { type Blueprint, buildArchitecture } from '../../networks/architecture.ts';
import type { Random } from '../../numeric/random.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import { cellsOf, encodeRows, planFromAllRows } from '../feature-rows.ts';

export interface ReadSubject extends Untrained, FeaturePlan {
  blueprint: Blueprint;
  classes?: string[];
  targets?: string[];
  /** Of an image that is to be turned. */
  grid?: Grid;
}

export async function readSubject(
  table: Table,
  subject: PriorSubject,
  random: Random,
  perturbation?: Perturbation,
): Promise<ReadSubject> {
  const { features, featuresAreNamed: areNamed, network } = subject;
  // As a grid, every pixel is kept and a channel has one scale, so a turned stroke looks the same at any place.
  const grid =
    perturbation?.type === 'rotation'
      ? gridOf({ type: 'cnn', inputShape: perturbation.inputShape }, features)
      : undefined;
  const plan = await planFromAllRows(table, features, { areNamed, grid }, random);
  const inputs = await encodeRows(cellsOf(table, plan.features), table.rows, new Encoder(plan.encodings));
  const names: Pick<ReadSubject, 'classes' | 'targets'> =
    'labels' in subject.outputs ? { classes: await classesIn(table, subject.outputs.labels) } : subject.outputs;
  const outputs = (names.classes ?? names.targets ?? []).length;
  const { hidden = [], activation = 'silu' } = network.type === 'mlp' ? network : {};
  const blueprint = { width: inputs.width, hidden, activation, outputs };
  const architecture = buildArchitecture(blueprint);
  return { ...plan, ...names, inputs, outputs, grid, blueprint, architecture, isClassifier: 'classes' in names };
}

/** In the order that training gives them. */
async function classesIn(table: Table, labels: Field): Promise<string[]> {
  const values = new Set<NonNullable<Cell>>();
  for await (const batch of cellsOf(table, [labels])) for (const [cell] of batch) if (cell !== null) values.add(cell);
  return [...values].sort((first, second) => (first < second ? -1 : 1)).map((value) => cellLabel(value, labels));
}

export function perturbationOf(perturbation: Perturbation, { encodings, inputs, grid }: ReadSubject): Perturb {
  const { rate, rescale, degrees } = { ...PERTURBATION_DEFAULTS, ...perturbation };
  if (grid) return rotation({ grid, background: backgroundOf(encodings, grid) }, degrees);
  const { values, width } = inputs;
  const means = Float32Array.from({ length: width }, (_, input) => mean(takeColumn(values, width, input)));
  // The inputs of a column are lost together, and the elements of an array each on its own.
  const features = new Encoder(encodings).spans.flatMap(({ start, end }, feature) =>
    Array.from({ length: end - start }, (_, offset) => (encodings[feature].kind === 'array' ? start + offset : start)),
  );
  return dropout({ rate, rescale, means, features });
}

function backgroundOf(encodings: Encoding[], { arrays, channels }: Grid): number[] {
  return encodings
    .slice(0, arrays * channels)
    .flatMap((own) => (own.kind === 'array' ? own.scalings : own.kind === 'pixel' ? [own.scaling] : []))
    .slice(0, arrays * channels)
    .map((scaling) => standardise(0, scaling));
}
