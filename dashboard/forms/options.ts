/** Between a method's JSON Schema, the texts of its form, and the options of a request. */

export interface OptionSchema {
  type?: string;
  enum?: unknown[];
  default?: unknown;
  description?: string;
  allOf?: OptionSchema[];
  properties?: Record<string, OptionSchema>;
}

/** What the user typed for each option. An empty text leaves the default. */
export type OptionTexts = Record<string, string>;

export function fieldsOf({ properties = {} }: OptionSchema): [name: string, schema: OptionSchema][] {
  return Object.entries(properties).map(([name, schema]) => [name, { ...schema.allOf?.[0], ...schema }]);
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function optionsFrom(texts: OptionTexts, schema: OptionSchema): Record<string, unknown> {
  const given = fieldsOf(schema).filter(([name]) => texts[name]);
  return Object.fromEntries(given.map(([name, field]) => [name, valueFrom(texts[name], name, field)]));
}

function valueFrom(text: string, name: string, { type }: OptionSchema): unknown {
  if (type === 'string') return text;
  return type === 'number' || type === 'integer' ? Number(text) : parseJson(text, `The option "${name}"`);
}

export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${subject} must be JSON. ${(error as Error).message}.`);
  }
}
