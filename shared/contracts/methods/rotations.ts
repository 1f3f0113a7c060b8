import { quote } from '../../errors.ts';
import type { Column } from '../columns.ts';
import type { FitRequest } from '../job-requests.ts';
import { AngleUnit, isNumeric, Representation, type RotationColumns, rotationColumns } from '../rotations.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { FitEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';

export const FEWEST_ROTATIONS = 10;
export const DEFAULT_DEGREE = 2;
/** By N. They keep a family under 160 terms. */
const HIGHEST_DEGREE: Record<number, number> = { 2: 8, 3: 3, 4: 2, 5: 1, 6: 1 };
const MOST_TERMS = 160;

const rowOptions = {
  representation: Type.Optional(Representation),
  angleUnit: Type.Optional(AngleUnit),
  tolerance: between(
    0,
    0.1,
    "How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.",
    1e-3,
  ),
  weightColumn: Type.Optional(Type.String({ description: 'One of the columns, which holds sampling weights.' })),
  maxRows: count(FEWEST_ROTATIONS, 20_000, 'Of more rows, this many are drawn. Time grows with its square.', 5000),
  kernelConcentration: between(
    0.01,
    1e12,
    'The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.',
  ),
};

const familyOptions = {
  family: Type.Optional(
    choice(['vmf', 'riemannian-normal', 'exponential'], {
      default: 'vmf',
      description: 'The log density is tr FᵀX, a multiple of the squared angle to a mode, or a polynomial in X.',
    }),
  ),
  degree: count(1, 8, `For \`exponential\`: that of the polynomial. When absent, ${DEFAULT_DEGREE}.`),
  terms: Type.Optional(
    Type.Array(Type.String({ pattern: '^X[1-6][1-6](\\*X[1-6][1-6]){0,7}$' }), {
      minItems: 1,
      maxItems: MOST_TERMS,
      description: 'For `exponential`, in place of `degree`: products of entries of the matrix, such as `X33*X33`.',
    }),
  ),
};

const Numbers = Type.Array(Type.Number({ minimum: -1e12, maximum: 1e12 }), { maxItems: MOST_TERMS });

const Hypothesis = named(
  'RotationHypothesis',
  {
    mode: Type.Optional({ ...Numbers, description: 'A rotation, as a row holds it.' }),
    concentration: between(0, 1e12, 'About `mode`. At 0 the distribution is uniform, and needs no `mode`.'),
    coefficients: Type.Optional({ ...Numbers, description: 'Instead: F row by row, or a number for each of `terms`.' }),
  },
  { description: 'One distribution of the family, to test. When absent, the family is tested, by its best fit.' },
);

const MksdeOptions = named('LieMksdeOptions', { ...familyOptions, ...rowOptions });
const TestOptions = named('LieKsdTestOptions', {
  ...familyOptions,
  hypothesis: Type.Optional(Hypothesis),
  allowForFit: Type.Optional(
    Type.Boolean({
      default: true,
      description: 'Whether the p-value allows for the fitted parameters. If not, it is too high, as in the paper.',
    }),
  ),
  nullDraws: count(100, 100_000, 'Draws of the statistic under the hypothesis.', 2000),
  ...rowOptions,
});
const EmOptions = named('LieKsdEmOptions', {
  noiseStd: between(1e-5, 360, 'The known error of a measurement about each axis, in `angleUnit`. When absent, none.'),
  components: count(1, 12, 'How many von Mises-Fisher distributions are mixed. When absent, BIC chooses up to 8.'),
  nodes: count(100, 5000, 'With `noiseStd`: the rotations on which each component is integrated.', 1500),
  steps: count(1, 1000, 'The most rounds of EM.', 100),
  ...rowOptions,
  maxRows: Type.Optional({ ...rowOptions.maxRows, maximum: 10_000 }),
});

type Defaulted = 'tolerance' | 'maxRows';
export type MksdeOptions = Filled<Static<typeof MksdeOptions>, Defaulted | 'family'>;
export type TestOptions = MksdeOptions & Filled<Static<typeof TestOptions>, 'allowForFit' | 'nullDraws'>;
export type EmOptions = Filled<Static<typeof EmOptions>, Defaulted | 'nodes' | 'steps'>;
export type RowOptions = Pick<MksdeOptions, keyof typeof rowOptions>;

/** The checks of the columns, and then those that need to know what they hold. */
function refusalWith<Options extends RowOptions>(
  further: (options: Options, found: RotationColumns, rows: number) => string | undefined,
): FitEntry['refusal'] {
  return (given, { columns, rows }, request) => {
    const options = given as Options;
    const fault = columnRefusal(options, columns, request);
    if (fault) return fault;
    const found = rotationColumns(columns, options);
    if (typeof found === 'string') return found;
    if (rows < FEWEST_ROTATIONS) return `The dataset has ${rows} rows, and ${FEWEST_ROTATIONS} are needed. Add more.`;
    return further(options, found, Math.min(rows, options.maxRows));
  };
}

function columnRefusal({ weightColumn }: RowOptions, columns: Column[], request: FitRequest): string | undefined {
  const other = request.columns && columns.find((column) => !isNumeric(column));
  if (other) return `Column ${quote(other.name)} is of type ${other.type}. Leave it out, or upload it as a number.`;
  if (weightColumn === undefined || columns.some(({ name, type }) => name === weightColumn && type === 'number'))
    return undefined;
  return `options.weightColumn is ${quote(weightColumn)}. It must name a column of numbers, and one of any "columns".`;
}

function familyRefusal({ family, degree, terms }: MksdeOptions, { size }: RotationColumns): string | undefined {
  if (family !== 'exponential')
    return (degree ?? terms) ? '"degree" and "terms" are for the family "exponential". Leave them out.' : undefined;
  if (degree && terms) return 'Give options.degree or options.terms, not both.';
  const outside = terms?.find((term) => term.match(/\d/g)?.some((digit) => Number(digit) > size));
  if (outside)
    return `The term ${quote(outside)} is not in a matrix of ${size} rows. Count from X11 to X${size}${size}.`;
  if (terms || (degree ?? DEFAULT_DEGREE) <= HIGHEST_DEGREE[size]) return undefined;
  return `In ${size} dimensions, options.degree is at most ${HIGHEST_DEGREE[size]}. Lower it, or list options.terms.`;
}

function hypothesisRefusal(
  { family, terms, hypothesis }: TestOptions,
  { size, width }: RotationColumns,
): string | undefined {
  if (!hypothesis) return undefined;
  const { mode, concentration, coefficients } = hypothesis;
  if (mode && mode.length !== width)
    return `options.hypothesis.mode has ${mode.length} numbers, and a row has ${width}. Write it as a row.`;
  const length = family === 'vmf' ? size * size : terms?.length;
  const byMode = family !== 'exponential' && !coefficients && (concentration === 0 || (concentration && mode));
  const byCoefficients = coefficients && coefficients.length === length && !mode && concentration === undefined;
  if (byMode || byCoefficients) return undefined;
  const needed = {
    vmf: `"mode" and "concentration", or else ${length} "coefficients"`,
    'riemannian-normal': '"mode" and "concentration" alone',
    exponential: '"coefficients" alone, one for each of options.terms',
  };
  return `For the family "${family}", give options.hypothesis ${needed[family]}.`;
}

function mixtureRefusal({ components = 1 }: EmOptions, { size }: RotationColumns, rows: number): string | undefined {
  if (size > 3) return `"lie-ksd-em" takes rotations in 2 or 3 dimensions, and these have ${size}. Use "lie-mksde".`;
  if (rows >= FEWEST_ROTATIONS * components) return undefined;
  return `${rows} rows are too few for ${components} components. Ask for fewer, or add rows.`;
}

export const LIE_MKSDE: FitEntry = {
  name: 'lie-mksde',
  jobTypes: ['fit'],
  summary: 'Fits a distribution to angles, quaternions or rotation matrices, with confidence intervals.',
  computesOn: 'processor',
  options: MksdeOptions,
  refusal: refusalWith(familyRefusal),
};

export const LIE_KSD_TEST: FitEntry = {
  ...LIE_MKSDE,
  name: 'lie-ksd-test',
  summary: 'Tests whether rotations are from a family of distributions, or from one that you state.',
  options: TestOptions,
  refusal: refusalWith(
    (options: TestOptions, found) => familyRefusal(options, found) ?? hypothesisRefusal(options, found),
  ),
};

export const LIE_KSD_EM: FitEntry = {
  ...LIE_MKSDE,
  name: 'lie-ksd-em',
  summary: 'Finds clusters of rotations, and the distribution behind a known measurement noise.',
  options: EmOptions,
  refusal: refusalWith(mixtureRefusal),
};
