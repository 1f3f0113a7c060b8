/**
 * TypeBox's types, and the few of its builders that we use. The package itself is some 700 modules, and loading them
 * took a fifth of the start of the API and of a worker. A test holds that these build the same schemas.
 */
import type * as TypeBox from 'typebox';

export type * from 'typebox';

type Schema = Record<string, unknown>;
type Builder =
  'Array' | 'Boolean' | 'Integer' | 'Number' | 'Object' | 'Optional' | 'String' | 'Union' | 'Unknown' | 'Unsafe';

/** Not enumerable, so that it reaches neither the validator nor the OpenAPI document. */
const OPTIONAL = '~optional';

function primitive(type: string): (options?: Schema) => Schema {
  return (options) => ({ type, ...options });
}

function object(properties: Record<string, Schema>, options?: Schema): Schema {
  const required = Object.keys(properties).filter((name) => !(OPTIONAL in properties[name]));
  return { type: 'object', ...(required.length > 0 && { required }), properties, ...options };
}

const builders: Record<Builder, unknown> = {
  Array: (items: Schema, options?: Schema): Schema => ({ type: 'array', items, ...options }),
  Boolean: primitive('boolean'),
  Integer: primitive('integer'),
  Number: primitive('number'),
  Object: object,
  Optional: (schema: Schema): Schema => Object.defineProperty({ ...schema }, OPTIONAL, { value: true }),
  String: primitive('string'),
  Union: (anyOf: Schema[], options?: Schema): Schema => ({ anyOf, ...options }),
  Unknown: (options?: Schema): Schema => ({ ...options }),
  Unsafe: (schema: Schema): Schema => schema,
};

export default builders as Pick<typeof TypeBox, Builder>;
