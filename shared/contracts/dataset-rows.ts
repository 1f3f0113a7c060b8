import { dictionary, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const RowQuery = Type.Object({
  limit: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000, default: 50 })),
  cursor: Type.Optional(Type.String({ pattern: '^[0-9]{1,15}$', description: 'The `next` of the page before.' })),
  every: Type.Optional(
    Type.Integer({ minimum: 1, maximum: 1e9, default: 1, description: 'Takes one row in this many, from the first.' }),
  ),
});
export type RowQuery = Static<typeof RowQuery>;

export const RowPage = named('RowPage', {
  items: Type.Array(dictionary(Type.Unknown()), {
    description: "In the file's order, and in the form that `/predict` takes. Long rows can make a page short.",
  }),
  next: Type.Optional(Type.String({ description: 'The `cursor` of the next page. Absent on the last one.' })),
});
export type RowPage = Static<typeof RowPage>;
