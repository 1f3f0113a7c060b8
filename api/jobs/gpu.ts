import type { JobRequest } from '../../shared/contracts/job-requests.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import { CredenceError } from '../../shared/errors.ts';

/** A job must not wait for a GPU that it would never use. */
export function checkUseOfGpu({ requireGpu }: JobRequest, method: string | undefined): void {
  if (!requireGpu || METHODS.find(({ name }) => name === method)?.computesOn !== 'processor') return;
  throw new CredenceError(
    'invalid-request',
    `Method "${method}" computes on the processor alone. Leave "requireGpu" out, or use a method that trains networks.`,
  );
}
