import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import type { MethodListing } from '../../shared/contracts/methods/entry.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { App } from '../context.ts';
import { explain } from '../schema-errors.ts';

const COMMON = {
  strict: false,
  strictNumbers: true,
  verbose: true,
  validateFormats: false,
  discriminator: true,
  // Slow to start. A test checks our schemas, and `MethodDescription` those of an operator.
  meta: false,
  validateSchema: false,
};

// Fastify's own validator would turn a null into 0 and drop a misspelt field.
const forBodies = new Ajv(COMMON);
const forParameters = new Ajv({ ...COMMON, coerceTypes: 'array', useDefaults: true });
const forOptions = new Ajv({ ...COMMON, useDefaults: true });

export function validation(app: App): void {
  app.setValidatorCompiler(({ schema, httpPart }) => {
    const [ajv, subject] = httpPart === 'body' ? [forBodies, 'field'] : [forParameters, 'parameter'];
    let validate: ValidateFunction | undefined;
    return (value: unknown) => {
      // At a route's first request, so that the server starts sooner.
      validate ??= ajv.compile(schema);
      return validate(value) || { error: invalid(validate.errors, subject) };
    };
  });
}

/** A checked copy of a method's options, with the defaults filled in. */
export function completeOptions(method: MethodListing, options: Record<string, unknown>): Record<string, unknown> {
  const validate = forOptions.compile(method.options);
  const completed = structuredClone(options);
  if (validate(completed)) return completed;
  throw invalid(validate.errors, `option of "${method.name}" called`, ['options']);
}

/** What is wrong with a value that is not part of a request, if anything. */
export function faultIn(schema: object, value: unknown): string | undefined {
  const validate = forBodies.compile(schema);
  return validate(value) ? undefined : explain(validate.errors ?? [], 'field', []);
}

function invalid(errors: ErrorObject[] | null | undefined, subject: string, root: string[] = []): CredenceError {
  return new CredenceError('invalid-request', explain(errors ?? [], subject, root));
}
