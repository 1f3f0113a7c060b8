/** Which of a table's features form the image or series that a network reads, and in what shape. */
import type { Field } from '../contracts/columns.ts';
import type { GridNetwork } from '../contracts/networks.ts';
import { CredenceError, quote } from '../errors.ts';
import { sizeOfShape } from '../tables/spellings/arrays.ts';

/** The first inputs of a row, as [arrays, height, width, channels]. A series has a height of 1. */
export interface Grid {
  /** Several array columns lie on top of each other, as further channels. */
  arrays: number;
  height: number;
  width: number;
  channels: number;
}

export function sizeOfGrid({ arrays, height, width, channels }: Grid): number {
  return arrays * height * width * channels;
}

/** The array columns or, in a table with none, every feature as a pixel. */
export function gridFields<Feature extends Field>(features: Feature[]): Feature[] {
  const arrays = features.filter(({ type }) => type === 'array');
  return arrays.length > 0 ? arrays : features;
}

/** Throws if the features do not fill the network's `inputShape`. */
export function gridOf(network: GridNetwork, features: Field[]): Grid {
  const fields = gridFields(features);
  const shape = network.inputShape ?? uploadedShape(fields);
  if (fields[0].type !== 'array') checkPixels(network, fields, shape);
  else for (const field of fields) checkArray(network, field, shape);
  return shapedGrid(network, shape, fields[0].type === 'array' ? fields.length : 1);
}

export function shapedGrid({ type }: GridNetwork, shape: number[], arrays = 1): Grid {
  const isSeries = shape.length === 1 || (type === 'unet' && shape.length === 2);
  const [height, width, channels = 1] = isSeries ? [1, ...shape] : shape;
  if (type === 'unet' && height > 1) {
    throw invalid(
      `A "unet" reads a series, and ${written(shape)} is an image. ` +
        'Set "network.inputShape" to [length] or [length, channels], or choose "cnn" or "resnet".',
    );
  }
  if (height * width > 1) return { arrays, height, width, channels };
  throw invalid(`A "${type}" needs two or more places, and the shape ${written(shape)} has one. Choose "mlp".`);
}

/** Of a shape that was not given, and may well be read wrongly. */
export function shapeWarnings({ type, inputShape }: GridNetwork, features: Field[]): string[] {
  if (inputShape || type === 'unet') return [];
  const shape = uploadedShape(gridFields(features));
  if (shape.length === 1) {
    return [`The "${type}" reads a series of ${shape[0]} values. For an image, set "network.inputShape".`];
  }
  const startsWithChannels = shape.length === 3 && shape[0] <= MOST_COLOURS && shape[2] > MOST_COLOURS;
  const remedy = 'If the channels come first, upload each as a column of its own.';
  return startsWithChannels ? [`The shape ${written(shape)} is read as [height, width, channels]. ${remedy}`] : [];
}

const MOST_COLOURS = 4;

function uploadedShape(fields: Field[]): number[] {
  return fields[0].shape ?? [fields.length];
}

function checkPixels({ type }: GridNetwork, fields: Field[], shape: number[]): void {
  const remedy = 'List the pixel columns in "features", row by row, or put the pixels in one array column.';
  const stray = fields.find((field) => field.type !== 'number');
  if (stray) {
    throw invalid(
      `With no array column, a "${type}" takes every feature as a pixel, and ${quote(stray.name)} has the type ` +
        `"${stray.type}". ${remedy} The warnings of the dataset may say why it has that type.`,
    );
  }
  if (fields.length !== sizeOfShape(shape)) {
    throw invalid(`${describe(shape)}, and there are ${fields.length} feature columns. ${remedy}`);
  }
}

function checkArray({ inputShape }: GridNetwork, { name, shape: own = [] }: Field, shape: number[]): void {
  if (sizeOfShape(own) === sizeOfShape(shape)) return;
  const found = `column ${quote(name)} has ${sizeOfShape(own)}`;
  throw invalid(
    inputShape
      ? `${describe(shape)}, and ${found}. Correct the shape, or leave the column out of "features".`
      : `The first array column has ${sizeOfShape(shape)} values, and ${found}. List arrays of one size in "features".`,
  );
}

const written = (shape: number[]): string => `[${shape.join(', ')}]`;
const describe = (shape: number[]): string =>
  `"network.inputShape" ${written(shape)} takes ${sizeOfShape(shape)} values`;
const invalid = (detail: string): CredenceError => new CredenceError('invalid-request', detail);
