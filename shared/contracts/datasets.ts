import { Column } from './columns.ts';
import { named, Timestamp, Warnings } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const Dataset = named(
  'Dataset',
  {
    id: Type.String(),
    name: Type.Optional(
      Type.String({ description: 'A label: the `name` parameter, or the name of the uploaded file.' }),
    ),
    rows: Type.Integer(),
    columns: Type.Array(Column),
    warnings: Warnings,
    createdAt: Timestamp,
  },
  {
    examples: [
      {
        id: 'dataset-0mjf3jx8b2n5e7wq0c4d',
        rows: 412,
        columns: [
          { name: 'area', type: 'number', missing: 0, distinct: 131, min: 28, max: 240, integer: true },
          { name: 'town', type: 'category', missing: 3, distinct: 9 },
          { name: 'price', type: 'number', missing: 0, distinct: 398, min: 91.5, max: 1204, integer: false },
        ],
        warnings: [],
        createdAt: '2027-01-15T09:30:00.000Z',
      },
    ],
  },
);
export type Dataset = Static<typeof Dataset>;
