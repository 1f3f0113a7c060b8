import Type, {
  type Static,
  type TObject,
  type TProperties,
  type TSchema,
  type TSchemaOptions,
  type TUnsafe,
} from './typebox.ts';

/** An object that refuses unknown fields. Its `title` is its name in the OpenAPI document. */
export function named<Properties extends TProperties>(
  title: string,
  properties: Properties,
  options: TSchemaOptions = {},
): TObject<Properties> {
  return Type.Object(properties, { title, additionalProperties: false, ...options });
}

/** One of a few strings, written as the plain `enum` that SDK generators understand. */
export function choice<const Value extends string>(
  values: readonly Value[],
  options: TSchemaOptions = {},
): TUnsafe<Value> {
  return Type.Unsafe<Value>({ type: 'string', enum: values, ...options });
}

/** An object with free keys. */
export function dictionary<Value extends TSchema>(
  value: Value,
  options: TSchemaOptions = {},
): TUnsafe<Record<string, Static<Value>>> {
  return Type.Unsafe({ type: 'object', additionalProperties: value, ...options });
}

export const Interval = named('Interval', { lower: Type.Number(), upper: Type.Number() });
export type Interval = Static<typeof Interval>;

export const Warnings = Type.Array(Type.String(), { description: 'Guesses made and reasons for caution.' });
export const Timestamp = Type.String({ format: 'date-time' });
export const Seed = Type.Integer({
  format: 'int64',
  minimum: 0,
  maximum: 2 ** 32 - 1,
  description: 'One seed gives one result.',
});

/** One of several named objects, told apart by their `type`. */
export function tagged<const Branches extends readonly TObject[]>(
  title: string,
  branches: Branches,
): TUnsafe<Static<Branches[number]>> {
  return Type.Unsafe({ title, type: 'object', oneOf: branches, discriminator: { propertyName: 'type' } });
}
