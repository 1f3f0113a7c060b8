import { named } from './schema.ts';
import Type, { type TArray, type TObject, type TOptional, type TSchema, type TString } from './typebox.ts';

export const pageQuery = {
  limit: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000, default: 50 })),
  cursor: Type.Optional(Type.String({ maxLength: 200, description: 'The `next` of the page before.' })),
};

export interface PageQuery {
  limit?: number;
  cursor?: string;
}

export interface Page<Item> {
  items: Item[];
  next?: string;
}

export function pageOf<Item extends TSchema>(
  title: string,
  item: Item,
): TObject<{ items: TArray<Item>; next: TOptional<TString> }> {
  return named(title, {
    items: Type.Array(item, { description: 'Newest first.' }),
    next: Type.Optional(Type.String({ description: 'The `cursor` of the next page. Absent on the last one.' })),
  });
}
