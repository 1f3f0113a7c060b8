import { CredenceError } from '../../../../shared/errors.ts';
import type { Random } from '../../../numeric/random.ts';
import { compileRows } from '../../../stan/rows.ts';
import type { Description, Law } from './law.ts';

const TRIES = 100;

export function programLaw(
  { source, variables, isNormalised }: Description & { family: 'program' },
  positions: Float64Array[],
): Law {
  const program = compileRows(source, variables);
  const isAllowed = (value: number, cell: number): boolean => {
    const { lower, upper, isWhole } = program.bounds[cell];
    return value >= lower && value <= upper && (!isWhole || Number.isInteger(value));
  };

  function draw(random: Random): Float64Array {
    for (let tries = 0; tries < TRIES; tries++) {
      const row = program.simulate(positions[random.integer(positions.length)], program.observed.values, random);
      if (row?.every(Number.isFinite)) return row;
    }
    throw new CredenceError(
      'invalid-data',
      `The program rejected ${TRIES} draws in a row. Leave out "draws", or mend its "generated quantities".`,
    );
  }

  return {
    isNormalised,
    logDensities(row): Float64Array {
      const isPossible = row.every(isAllowed);
      return Float64Array.from(positions, (position) =>
        isPossible ? program.logLikelihood(position, row) : -Infinity,
      );
    },
    draw: variables.every(({ simulator }) => simulator) ? draw : undefined,
  };
}
