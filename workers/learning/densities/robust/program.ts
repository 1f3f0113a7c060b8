/** A job's Stan program, bound to its table. */
import { parametersRefusal } from '../../../../shared/contracts/methods/parametric.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import { readProgram } from '../../../../shared/stan/program.ts';
import { bindRows, rowData } from '../../../../shared/stan/rows.ts';
import { statementsOf } from '../../../../shared/stan/walk.ts';
import { takeColumn } from '../../../numeric/rows.ts';
import { compileRows, type RowProgram } from '../../../stan/rows.ts';
import type { Sample } from '../contract.ts';
import type { Description } from './law.ts';
import type { Quantities } from './quantities.ts';
import { offeredColumns, type Rows, readRows } from './rows.ts';

export interface BoundProgram {
  program: RowProgram;
  rows: Rows;
  description: Description & { family: 'program' };
  quantities: Quantities;
}

export async function bindProgram(sample: Sample, mostParameters: number): Promise<BoundProgram> {
  const { program: text = '', data = {}, seed = 0 } = sample.request;
  const tree = readProgram(text);
  const { variables, columns, warnings } = bindRows(tree, data, offeredColumns(sample), sample.columnsAreNamed);
  const rows = await readRows(sample.table, columns, 'all');
  rows.warnings.push(...warnings);
  // Each is a value of its column, and so is whole where that must be.
  const medians = columns.map((_, column) => takeColumn(rows.values, columns.length, column).sort()[rows.count >> 1]);
  const source = { program: text, data: { ...data, ...rowData(variables, medians) }, seed };
  const program = compileRows(source, variables);
  const { model, shared } = program;
  const refusal = parametersRefusal(model.dimension, mostParameters);
  if (refusal) throw new CredenceError('invalid-request', refusal);

  const names = [...model.names.parameters, ...model.names.transformed];
  const isNormalised =
    variables.some(({ simulator }) => simulator) ||
    statementsOf(tree.blocks.model).every(({ kind }) => kind !== 'increment');
  return {
    program,
    rows,
    description: { family: 'program', source, variables, isNormalised },
    quantities: {
      names: shared.map((place) => names[place]),
      at(position): number[] {
        const values = model.transform(position);
        return shared.map((place) => values[place]);
      },
    },
  };
}
