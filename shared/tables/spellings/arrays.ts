/** A list of numbers, or of lists of one shape. */
export interface WrittenArray {
  shape: number[];
  /** Row by row. A missing element is null. */
  values: (number | null)[];
}

const MOST_AXES = 3;
/** As Python writes it, or as the JSON reader has kept it. */
const NOT_A_NUMBER = /"NaN"|\bnan\b/gi;

export function sizeOfShape(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** Reads JSON such as `[1, 2, 3]` or `[[1, 2], [null, 4]]`. Undefined for anything else, and for an empty list. */
export function parseArray(text: string): WrittenArray | undefined {
  if (text[0] !== '[' || text.at(-1) !== ']') return undefined;
  try {
    return arrayOf(parseList(text));
  } catch {
    return undefined;
  }
}

export function parseList(text: string): unknown[] {
  return JSON.parse(text.replace(NOT_A_NUMBER, 'null'));
}

export function arrayOf(list: unknown[]): WrittenArray | undefined {
  const shape = [list.length];
  let values = list;
  while (Array.isArray(values[0]) && shape.length < MOST_AXES) {
    const { length } = values[0];
    if (!values.every((inner) => Array.isArray(inner) && inner.length === length)) return undefined;
    shape.push(length);
    values = values.flat();
  }
  const areNumbers = values.length > 0 && values.every((value) => value === null || Number.isFinite(value));
  return areNumbers ? { shape, values: values as WrittenArray['values'] } : undefined;
}

/** Whether an array can stand in a column. Flat and nested lists stand for each other, but [2, 3] is not [3, 2]. */
export function fitsShape({ shape, values }: WrittenArray, wanted: readonly number[]): boolean {
  if (values.length !== sizeOfShape(wanted)) return false;
  const [own, other] = [shape, wanted].map((lengths) => lengths.filter((length) => length > 1));
  return own.length <= 1 || other.length <= 1 || own.join() === other.join();
}

/** `a list of 28 × 28 numbers` */
export function describeShape(shape: readonly number[]): string {
  return `a list of ${shape.join(' × ')} ${sizeOfShape(shape) === 1 ? 'number' : 'numbers'}`;
}
