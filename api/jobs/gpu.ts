import type { JobRequest } from '../../shared/contracts/job-requests.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import { FITTERS } from '../../shared/contracts/methods/fitters.ts';
import { POLICY_METHODS } from '../../shared/contracts/methods/policies.ts';
import { SAMPLERS } from '../../shared/contracts/methods/samplers.ts';
import { CredenceError } from '../../shared/errors.ts';

/**
 * A job must not wait for a GPU that it would never use.
 * @param method by default the request's own
 */
export function checkUseOfGpu(request: JobRequest, method = 'method' in request ? request.method : undefined): void {
  if (!request.requireGpu || mayUseGpu(request, method)) return;
  throw new CredenceError(
    'invalid-request',
    `Method "${method}" computes on the processor alone. Leave "requireGpu" out, or use a method that trains networks.`,
  );
}

/** An unknown method may, as an operator's can. */
function mayUseGpu({ type }: JobRequest, method: string | undefined): boolean {
  if (type === 'thin' || type === 'changepoints') return false;
  const { computesOn } =
    (type === 'sample' ? SAMPLERS : [...METHODS, ...FITTERS, ...POLICY_METHODS]).find(({ name }) => name === method) ??
    {};
  return computesOn !== 'processor' && computesOn !== 'threads';
}
