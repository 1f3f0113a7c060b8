import type { Cell } from '../../shared/contracts/columns.ts';

/**
 * How a cell stands to the training rows: `familiar`; `pooled`, a new category that is treated as the rare ones were;
 * or `unknown`, a new category or a missing value for which the model has nothing but the column's average.
 */
export type Standing = 'familiar' | 'pooled' | 'unknown';

/** Turns the cells of one column into a method's inputs. */
export interface Coder {
  /** One entry for each input: whether it is a measurement rather than an indicator. */
  continuous: boolean[];
  /** Writes the inputs from `offset` on, over zeros. */
  write(cell: Cell, inputs: Float32Array, offset: number): Standing;
}

/** The coder of a numeric column, with an indicator for missing cells if the training rows had any. */
export function withMissing(
  hasMissing: boolean,
  continuous: boolean[],
  write: (value: number, inputs: Float32Array, offset: number) => void,
): Coder {
  return {
    continuous: hasMissing ? [...continuous, false] : continuous,
    write(cell, inputs, offset): Standing {
      if (cell !== null) write(Number(cell), inputs, offset);
      else if (hasMissing) inputs[offset + continuous.length] = 1;
      else return 'unknown';
      return 'familiar';
    },
  };
}
