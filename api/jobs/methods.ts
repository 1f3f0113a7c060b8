import type { MethodListing } from '../../shared/contracts/methods/entry.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';

/** @param methods those of the job's type */
export function methodCalled<Method extends MethodListing>(name: string, methods: readonly Method[]): Method {
  const method = methods.find((entry) => entry.name === name);
  if (method) return method;
  const names = methods.map((entry) => entry.name);
  throw new CredenceError('invalid-request', `"method" cannot be ${quote(name)}. ${suggest(name, names)}`);
}
