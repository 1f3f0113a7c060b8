/** How a table holds rotations, and what their methods add to a fit's report and to its predictions. */
import { quote } from '../errors.ts';
import { sizeOfShape } from '../tables/spellings/arrays.ts';
import type { Field } from './columns.ts';
import { choice, dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Representation = choice(['angle', 'roll-pitch-yaw', 'yaw-pitch-roll', 'wxyz', 'xyzw', 'matrix'], {
  title: 'RotationRepresentation',
  description:
    'What the columns hold, in order: an angle, three angles, a unit quaternion, or a matrix row by row. ' +
    'When absent, it follows from their number and names.',
});
export type Representation = Static<typeof Representation>;

export const AngleUnit = choice(['radians', 'degrees'], {
  title: 'AngleUnit',
  description: 'Of every angle, given or reported. When absent, degrees if the rows hold an angle beyond ±2π.',
});
export type AngleUnit = Static<typeof AngleUnit>;

export const GoodnessOfFit = named('GoodnessOfFit', {
  statistic: Type.Number({ description: 'The number of rows times the squared `steinDiscrepancy`.' }),
  pValue: Type.Number({ description: 'The chance of so large a statistic, if the rows are from such a distribution.' }),
  criticalValues: named(
    'CriticalValues',
    { q90: Type.Number(), q95: Type.Number(), q99: Type.Number() },
    { description: 'Quantiles of the statistic in that case.' },
  ),
});
export type GoodnessOfFit = Static<typeof GoodnessOfFit>;

export const rotationReport = {
  representation: Type.Optional({ ...Representation, description: 'How the columns were read as rotations.' }),
  angleUnit: Type.Optional({ ...AngleUnit, description: 'Of the angles in the rows, the parameters and the answers.' }),
  steinDiscrepancy: Type.Optional(
    Type.Number({ description: 'The kernel Stein discrepancy of the rows from the model.' }),
  ),
  kernelConcentration: Type.Optional(Type.Number({ description: 'Of the kernel on rotations, as given or chosen.' })),
  goodnessOfFit: Type.Optional(GoodnessOfFit),
  components: Type.Optional(Type.Integer({ description: 'How many the mixture has.' })),
  effectiveNodes: Type.Optional(
    Type.Number({ description: 'For noisy rotations: how many `nodes` carry a component. Under 100 is too few.' }),
  ),
};

export const rotationPrediction = {
  unnormalizedLogDensity: Type.Optional(
    Type.Number({ description: 'In place of `logDensity`, where that is known only up to a constant.' }),
  ),
  angleToMode: Type.Optional(Type.Number({ description: 'From a rotation to the mode of its likeliest component.' })),
  denoised: Type.Optional(
    dictionary(Type.Unknown(), { description: 'The likeliest rotation behind a noisy one, by column.' }),
  ),
};

export interface RotationColumns {
  fields: Field[];
  representation: Representation;
  /** N, of SO(N). */
  size: number;
  /** The numbers in a row. */
  width: number;
  /** Whether nothing but habit chose the order of the numbers. */
  isGuess: boolean;
}

export const LARGEST_MATRIX = 6;
const MATRIX_WIDTHS = Array.from({ length: LARGEST_MATRIX - 1 }, (_, index) => (index + 2) ** 2);
const WIDTHS: Record<Representation, number[]> = {
  angle: [1],
  'roll-pitch-yaw': [3],
  'yaw-pitch-roll': [3],
  wxyz: [4],
  xyzw: [4],
  matrix: MATRIX_WIDTHS,
};

export function isNumeric({ type }: Field): boolean {
  return type === 'number' || type === 'array';
}

export function widthOf({ shape = [] }: Field): number {
  return sizeOfShape(shape);
}

/** The numeric columns other than the weights, or why they hold no rotations. */
export function rotationColumns(
  columns: Field[],
  { representation, weightColumn }: { representation?: Representation; weightColumn?: string },
): RotationColumns | string {
  const fields = columns.filter((field) => isNumeric(field) && field.name !== weightColumn);
  const width = fields.reduce((total, field) => total + widthOf(field), 0);
  const told = representation ?? impliedBy(fields, width);
  const chosen = told ?? (width === 3 ? 'roll-pitch-yaw' : 'wxyz');
  if (WIDTHS[chosen].includes(width)) {
    const size = chosen === 'matrix' ? Math.sqrt(width) : chosen === 'angle' ? 2 : 3;
    return { fields, representation: chosen, size, width, isGuess: told === undefined };
  }
  const needed = representation
    ? `${quote(representation)} takes ${WIDTHS[representation].join(' or ')}`
    : `a rotation is 1 angle, 3 angles, the 4 numbers of a quaternion, or a square matrix of up to ${LARGEST_MATRIX} rows`;
  return `The columns hold ${width} numbers in each row, and ${needed}. List those of the rotation, in order, in "columns".`;
}

function impliedBy(fields: Field[], width: number): Representation | undefined {
  const [first, last] = [fields[0], fields.at(-1)].map((field) => field?.name.toLowerCase() ?? '');
  if (width === 1) return 'angle';
  if (width === 3) {
    if (/yaw|heading/.test(first)) return 'yaw-pitch-roll';
    return /roll/.test(first) ? 'roll-pitch-yaw' : undefined;
  }
  if (width !== 4 || fields[0].shape?.join() === '2,2') return 'matrix';
  if (fields.length < 4) return undefined;
  if (last.endsWith('w')) return 'xyzw';
  return first.endsWith('w') ? 'wxyz' : undefined;
}
