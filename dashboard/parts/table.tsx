import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber } from '../format.ts';

export interface TableColumn<Row> {
  heading: string;
  cell(row: Row): ComponentChildren;
  isNumber?: boolean;
  /** Left out at the width of a phone. */
  isMinor?: boolean;
}

interface TableProps<Row> {
  rows: Row[];
  columns: TableColumn<Row>[];
  empty?: VNode;
  /** How many rows to show until the reader asks for more. */
  first?: number;
}

export function Table<Row>({ rows, columns, empty, first = Number.POSITIVE_INFINITY }: TableProps<Row>): VNode {
  const [shown, setShown] = useState(first);
  if (rows.length === 0 && empty) return empty;
  const classes = columns.map(({ isNumber, isMinor }) => `${isNumber ? 'number' : ''} ${isMinor ? 'minor' : ''}`);
  return (
    <>
      <div class="table">
        <table>
          <thead>
            <tr>
              {columns.map(({ heading }, at) => (
                <th key={at} scope="col" class={classes[at]}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, index) => (
              <tr key={(row as { id?: string }).id ?? index}>
                {columns.map(({ cell }, at) => (
                  <td key={at} class={classes[at]}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > shown && (
        <button type="button" class="more" onClick={() => setShown(shown * 5)}>
          Show more of the {formatNumber(rows.length)}
        </button>
      )}
    </>
  );
}
