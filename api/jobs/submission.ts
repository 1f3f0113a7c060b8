import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { JobRequest } from '../../shared/contracts/job-requests.ts';
import type { Job } from '../../shared/contracts/jobs.ts';
import { DEFAULT_METHODS } from '../../shared/contracts/methods/job-methods.ts';
import type { PolicyRequest } from '../../shared/contracts/policy-request.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { digest, isId, newId, newSeed } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import type { AcceptedJob, Work } from '../../shared/storage/job-records.ts';
import { checkWebhook } from '../webhooks/endpoint.ts';
import { planChangepoints } from './changepoints-plan.ts';
import { planFit } from './fit-plan.ts';
import { checkUseOfGpu } from './gpu.ts';
import { namesLearntPrior, planWithLearntPrior } from './learnt-prior.ts';
import { checkPlacement } from './placement.ts';
import { acceptPolicy } from './policies/acceptance.ts';
import { policyWork } from './policies/work.ts';
import { planPrior } from './prior-plan.ts';
import { planPruning } from './pruning-plan.ts';
import { planScoring } from './scoring-plan.ts';
import { planTraining } from './training-plan.ts';

export interface Submission {
  job: Job;
  /** Whether an earlier request with the same `Idempotency-Key`, or the same `batchId`, made the job. */
  replayed: boolean;
}

const LONGEST_KEY = 255;

/** Checks all that can be known before a job runs, and stores it. */
export function submit(
  project: string,
  request: JobRequest,
  key: string | undefined,
  services: Services,
): Promise<Submission> {
  return services.locks.hold(project, async () => {
    if (key !== undefined) return submitOnce(project, request, digest(readKey(key)), services);
    return accept(await prepare(project, request, services), request, services);
  });
}

async function submitOnce(project: string, request: JobRequest, key: string, services: Services): Promise<Submission> {
  const { storage, board } = services;
  const fingerprint = digest(canonicalJson(request));
  const claim = await storage.idempotency.find(project, key);
  if (claim && claim.fingerprint !== fingerprint) {
    throw new CredenceError('invalid-request', 'This Idempotency-Key was used with another request. Use a new key.');
  }
  const earlier = claim && (await board.find({ project, id: claim.job }));
  if (earlier) return { job: earlier, replayed: true };
  if (claim?.jobDeleted) {
    throw new CredenceError('conflict', `This Idempotency-Key made job ${claim.job}, which is deleted. Use a new key.`);
  }

  const job = await prepare(project, request, services);
  if (
    !claim &&
    !(await storage.idempotency.claim(project, key, { job: job.id, fingerprint, createdAt: job.createdAt }))
  ) {
    return submitOnce(project, request, key, services);
  }
  // A claim with no job is from a submission that was cut off, which this one completes.
  return accept({ ...job, id: claim?.job ?? job.id, idempotency: key }, request, services);
}

async function accept(job: AcceptedJob, sent: JobRequest, services: Services): Promise<Submission> {
  const { work } = job;
  if (work.type === 'policy') return acceptPolicy({ ...job, work }, sent as PolicyRequest, services);
  return { job: await services.board.accept(job), replayed: false };
}

async function prepare(project: string, sent: JobRequest, services: Services): Promise<AcceptedJob> {
  const { config, storage } = services;
  if ((sent.timeoutSeconds ?? 0) > config.jobTimeoutSeconds) {
    throw new CredenceError(
      'limit-exceeded',
      `"timeoutSeconds" must be at most ${config.jobTimeoutSeconds} (CREDENCE_JOB_TIMEOUT_SECONDS).`,
    );
  }
  if ('name' in sent) checkModelName(sent.name);
  const webhook = sent.webhook && checkWebhook(sent.webhook, config.webhookAllow);
  const request = { ...withChoicesMade(sent), webhook: webhook && { url: webhook.url } };
  const work = await planWork(project, request, services);
  if ((await storage.jobs.unfinished(project)).length >= config.limits.queuedJobs) {
    throw new CredenceError(
      'too-many-requests',
      `The project has ${config.limits.queuedJobs} unfinished jobs, which is its limit (CREDENCE_MAX_QUEUED_JOBS). ` +
        'Wait for some to end, or cancel some.',
    );
  }
  return { project, id: newId('job'), request, work, webhook, createdAt: new Date().toISOString() };
}

/** The request with what was left to the server written in, so that posting it again gives the same result. */
function withChoicesMade(request: JobRequest): JobRequest {
  if (request.type === 'evaluate') return request;
  const seed = request.seed ?? newSeed();
  if (request.type === 'predict') return { ...request, seed };
  // Its method depends on its log, and is written in on acceptance.
  if (request.type === 'policy') return { ...request, seed };
  // The method is then the parent's.
  if (request.type === 'changepoints' && request.parent !== undefined) return { ...request, seed };
  return { ...request, method: request.method ?? DEFAULT_METHODS[request.type], seed };
}

async function planWork(project: string, request: JobRequest, services: Services): Promise<Work> {
  const datasetCalled = (id: string): Promise<Dataset> => services.storage.datasets.get({ project, id });
  switch (request.type) {
    case 'train':
      checkUseOfGpu(request);
      checkPlacement(request, services.config);
      if (namesLearntPrior(request))
        return planWithLearntPrior(project, request, await datasetCalled(request.dataset), services);
      return planTraining(request, await datasetCalled(request.dataset), services.config);
    case 'predict':
    case 'evaluate':
      return planScoring(project, request, await datasetCalled(request.dataset), services);
    case 'prune':
      return planPruning(project, request, await datasetCalled(request.dataset), services);
    // Stan's front end is loaded when it is first needed.
    case 'sample':
      checkUseOfGpu(request);
      return (await import('./sampling-plan.ts')).planSampling(request, datasetCalled);
    case 'thin':
      checkUseOfGpu(request);
      return (await import('./thinning-plan.ts')).planThinning(project, request, services);
    case 'changepoints':
      checkUseOfGpu(request, request.method ?? DEFAULT_METHODS.changepoints);
      return planChangepoints(project, request, await datasetCalled(request.dataset), services.storage);
    case 'prior': {
      const dataset = request.dataset === undefined ? undefined : await datasetCalled(request.dataset);
      return planPrior(request, dataset, services.config.limits);
    }
    case 'policy':
      return policyWork(project, request, services.storage);
    case 'fit':
      checkUseOfGpu(request);
      return planFit(
        request,
        await datasetCalled(request.dataset),
        request.reference === undefined ? undefined : await datasetCalled(request.reference),
      );
  }
}

function checkModelName(name: string | undefined): void {
  if (name === undefined || !isId('model', name)) return;
  throw new CredenceError(
    'invalid-request',
    `"name" cannot be ${quote(name)}, which looks like an id. Choose another.`,
  );
}

/** The draft standard quotes the key, and most clients do not. */
function readKey(header: string): string {
  const key = header.replace(/^"(.*)"$/, '$1');
  if (key.length > 0 && key.length <= LONGEST_KEY) return key;
  throw new CredenceError('malformed-request', `The Idempotency-Key header must have 1 to ${LONGEST_KEY} characters.`);
}

/** The same text for the same request, in whatever order its fields came. */
function canonicalJson(request: JobRequest): string {
  return JSON.stringify(request, (_key, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}
