/** Fields that the requests of several types of job share. */
import { DEFAULT_METHODS, type JobTypeWithMethods } from './methods/job-methods.ts';
import { dictionary } from './schema.ts';
import Type, { type TOptional, type TString, type TUnsafe } from './typebox.ts';
import { Webhook } from './webhooks.ts';

export const DatasetId = Type.String({ minLength: 1, maxLength: 200, description: 'The id from `POST /datasets`.' });
export const ColumnNames = Type.Array(Type.String(), { minItems: 1, uniqueItems: true });

export const commonFields = {
  timeoutSeconds: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      description: "Fail the job when a run takes longer. At most the server's limit.",
    }),
  ),
  requireGpu: Type.Optional(
    Type.Boolean({ default: false, description: 'Wait for a worker that computes on a real GPU.' }),
  ),
  webhook: Type.Optional(Webhook),
};

/**
 * Both are checked at submission, as the options depend on the method, an operator can add methods, and a job outlives
 * the module that it ran. The OpenAPI document lists them all, the options under `title`.
 */
export function methodFields(
  type: JobTypeWithMethods,
  title: string,
): { method: TOptional<TString>; options: TOptional<TUnsafe<Record<string, unknown>>> } {
  const description = 'The options of the chosen `method`, as `GET /methods` lists them.';
  return {
    method: Type.Optional(Type.String({ default: DEFAULT_METHODS[type] })),
    options: Type.Optional(Type.Unsafe<Record<string, unknown>>({ title, type: 'object', description })),
  };
}

export const stanFields = {
  program: Type.Optional(Type.String({ description: 'The text of a Stan program.' })),
  data: Type.Optional(
    dictionary(Type.Unknown(), { description: 'The variables of its `data` block. A matrix is a list of rows.' }),
  ),
};
