/** The code of the methods that an operator adds. Their descriptions were checked when the pool started. */
import type { MethodDescription } from '../../shared/contracts/methods/added.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { importMethods } from '../../shared/method-modules/import-methods.ts';
import type { Fit, Method } from './contract.ts';
import { POSTERIOR_KINDS } from './posteriors.ts';

/** The default export of a module in `CREDENCE_METHOD_MODULES`, alone or in a list. */
export interface MethodModule<Options = Record<string, unknown>> extends MethodDescription {
  train: Method<Options>;
}

export async function importMethod(name: string, paths: string[]): Promise<MethodModule['train']> {
  for (const path of paths) {
    const methods = (await importMethods(path).catch((error) => blame(name, error))) as MethodModule[];
    const method = methods.find((each) => each.name === name);
    if (method) return guarded(method);
  }
  throw new CredenceError(
    'conflict',
    `The worker that took this job has no method ${quote(name)}. ` +
      'Give every worker the same CREDENCE_METHOD_MODULES as the API, and post the job again.',
  );
}

/** A model must open on workers that lack the module, so its posterior has to be of a kind that they all know. */
function guarded(method: MethodModule): MethodModule['train'] {
  return async (problem, options, context): Promise<Fit> => {
    try {
      const fit = await method.train(problem, options, context);
      if (POSTERIOR_KINDS.includes(fit?.posterior?.kind)) return fit;
      throw new CredenceError(
        'internal',
        `Method ${quote(method.name)} returned no posterior of a kind that Credence stores. Its module needs mending.`,
      );
    } catch (error) {
      return blame(method.name, error);
    }
  };
}

function blame(name: string, cause: unknown): never {
  // The driver pauses a job, and reports divergence, by throwing through the method.
  if (cause instanceof CredenceError || (cause as Error)?.name === 'AbortError') throw cause;
  const detail = `Method ${quote(name)} failed. The fault is in the operator's module, and the log has the cause.`;
  throw new CredenceError('internal', detail, { cause });
}
