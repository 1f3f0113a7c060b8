import { placementOf, type TrainRequest } from '../../shared/contracts/job-requests.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { ConnectedConfig } from '../../shared/services.ts';

/** A job must not ask for devices or workers that its method would leave idle. */
export function checkPlacement(request: TrainRequest, { methods, limits }: ConnectedConfig): void {
  const { devices, workers } = placementOf(request);
  const method = methods.find(({ name }) => name === request.method);
  if (!method) return;
  if (devices > 1 && method.computesOn !== 'devices') {
    throw new CredenceError(
      'invalid-request',
      `Method "${method.name}" has no particles to place on several devices. Leave "placement" out.`,
    );
  }
  if (workers > 1 && !method.hasIndependentParticles) {
    const able = methods.filter((each) => each.hasIndependentParticles).map(({ name }) => quote(name));
    throw new CredenceError(
      'invalid-request',
      `Method "${method.name}" cannot be divided among workers, as only ${able.join(' and ')} can. Leave "placement.workers" out.`,
    );
  }
  if (workers > limits.jobWorkers) {
    throw new CredenceError(
      'limit-exceeded',
      `"placement.workers" must be at most ${limits.jobWorkers} (CREDENCE_MAX_JOB_WORKERS).`,
    );
  }
}
