import type { Column } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import { FEWEST_RATIO_ROWS } from '../../shared/contracts/methods/density-ratio.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { inputsOf } from './networks.ts';

const MOST_INPUTS = 5000;

/** Whether a `fit` job can compare these columns of its dataset with those of its `reference`. */
export function checkReference(reference: Dataset, dataset: Dataset, columns: Column[]): void {
  if (reference.id === dataset.id) refuse('"reference" is "dataset" itself. Give another dataset to compare it with.');
  if (reference.rows < FEWEST_RATIO_ROWS)
    refuse(`"reference" has ${reference.rows} rows, and needs ${FEWEST_RATIO_ROWS}. Add more rows.`);
  const inputs = columns.reduce((total, column) => total + inputsOf(column), 0);
  if (inputs > MOST_INPUTS)
    throw new CredenceError(
      'limit-exceeded',
      `The columns make about ${inputs} inputs, and at most ${MOST_INPUTS} can be compared. List fewer in "columns".`,
    );
  const byName = new Map(reference.columns.map((column) => [column.name, column]));
  for (const column of columns) {
    const other = byName.get(column.name);
    if (!other) refuse(`Column ${quote(column.name)} is not in "reference". List those that both have in "columns".`);
    if (other.missing < reference.rows && kindOf(other) !== kindOf(column))
      refuse(
        `Column ${quote(column.name)} has the type ${typeOf(column)} in "dataset" and ${typeOf(other)} in "reference". ` +
          'Upload them with the same type, or leave it out of "columns".',
      );
  }
}

/** Whether words are a category or text depends on how often they repeat, and so on the table's length. */
function kindOf(column: Column): string {
  return column.type === 'text' ? 'category' : typeOf(column);
}

function typeOf({ type, shape }: Column): string {
  return shape ? `${type} [${shape.join(', ')}]` : type;
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
