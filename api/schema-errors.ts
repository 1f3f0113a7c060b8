import type { ErrorObject } from 'ajv';
import { quote, suggest } from '../shared/errors.ts';

const TYPE_NAMES: Record<string, string> = {
  integer: 'a whole number',
  number: 'a number',
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

const COMPARISONS: Record<string, string> = { '<': 'below', '<=': 'at most', '>': 'above', '>=': 'at least' };

/**
 * The sentence for a value that breaks its schema.
 * @param errors from a verbose Ajv that stops at the first fault: several only when each branch of a union failed
 * @param subject what the schema's properties are called
 * @param root where in the request the value stands
 */
export function explain(errors: ErrorObject[], subject: string, root: string[]): string {
  const branches = errors.filter(({ keyword }) => keyword !== 'anyOf');
  const error =
    branches.find((each) => each.keyword !== 'type' || each.instancePath !== errors.at(-1)?.instancePath) ??
    branches[0];
  const path = [...root, ...error.instancePath.split('/').slice(1)];
  const name = (...inner: string[]): string => nameOf([...path, ...inner]);
  const { keyword, params, data, parentSchema = {} } = error;
  const known = Object.keys(parentSchema.properties ?? {});
  const unknown = (key: string): string =>
    `There is no ${subject} ${name(key)}${path.length > 0 ? inBranch(parentSchema) : ''}. ${suggest(key, known)}`;

  switch (keyword) {
    case 'additionalProperties':
      return unknown(params.additionalProperty);
    case 'required': {
      // A required field is most often absent because it is misspelt.
      const stray = Object.keys(data as object).find((key) => !known.includes(key));
      return `${name(params.missingProperty)} is required.${stray === undefined ? '' : ` ${unknown(stray)}`}`;
    }
    case 'discriminator': {
      const tags = parentSchema.oneOf.map(
        (branch: { properties: { type: { enum: string[] } } }) => branch.properties.type.enum[0],
      );
      return notOneOf(name(params.tag), params.tagValue, tags);
    }
    case 'enum':
      return notOneOf(name(), data, params.allowedValues);
    case 'type': {
      const types = branches
        .filter((each) => each.instancePath === error.instancePath)
        .map((each) => TYPE_NAMES[each.params.type]);
      return `${name()} must be ${types.join(' or ')}, not ${show(data)}.`;
    }
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      return `${name()} must be ${COMPARISONS[params.comparison]} ${params.limit}, not ${show(data)}.`;
    case 'pattern':
      return `${name()} cannot be ${show(data)}. ${parentSchema.description}`;
    case 'uniqueItems':
      return `${name()} has ${show((data as unknown[])[params.i])} twice. Remove one.`;
    default:
      return `${name()} ${error.message?.replace('NOT', 'not')}.`;
  }
}

/** Names the branch of a tagged union, as the field may well belong to another. */
function inBranch({ properties }: NonNullable<ErrorObject['parentSchema']>): string {
  const tags = properties?.type?.enum;
  return tags?.length === 1 ? ` when "type" is ${quote(tags[0])}` : '';
}

function notOneOf(name: string, value: unknown, choices: string[]): string {
  if (typeof value === 'string') return `${name} cannot be ${quote(value)}. ${suggest(value, choices)}`;
  return `${name} must be one of ${choices.map(quote).join(', ')}.`;
}

function nameOf(path: string[]): string {
  if (path.length === 0) return 'The body';
  return quote(path.reduce((written, key) => (/^\d+$/.test(key) ? `${written}[${key}]` : `${written}.${key}`)));
}

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === undefined || value === null) return 'empty';
  return typeof value === 'object' ? TYPE_NAMES[Array.isArray(value) ? 'array' : 'object'] : String(value);
}
