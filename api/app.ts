import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyBaseLogger } from 'fastify';
import type { Services } from '../shared/services.ts';
import type { App } from './context.ts';
import { authentication } from './plugins/authentication.ts';
import { availability } from './plugins/availability.ts';
import { jsonBodies } from './plugins/json-bodies.ts';
import { metrics } from './plugins/metrics.ts';
import { openApi } from './plugins/openapi.ts';
import { origins } from './plugins/origins.ts';
import { problems, refuseConnection, sendProblem } from './plugins/problems.ts';
import { rateLimit } from './plugins/rate-limit.ts';
import { requestLog } from './plugins/request-log.ts';
import { validation } from './plugins/validation.ts';
import { dashboardRoutes } from './routes/dashboard.ts';
import { datasetRoutes } from './routes/datasets.ts';
import { exportRoutes } from './routes/exports.ts';
import { healthRoutes } from './routes/health.ts';
import { jobOutputRoutes } from './routes/job-outputs.ts';
import { jobRoutes } from './routes/jobs.ts';
import { keyRoutes } from './routes/keys.ts';
import { methodRoutes } from './routes/methods.ts';
import { modelRoutes } from './routes/models.ts';
import { openInferenceRoutes } from './routes/open-inference.ts';
import { predictRoutes } from './routes/predict.ts';
import { workerRoutes } from './routes/workers.ts';

type Part = (app: App, services: Services) => void | Promise<void>;

/** In the order in which they see a request. */
const PLUGINS: Part[] = [
  problems,
  requestLog,
  origins,
  authentication,
  rateLimit,
  availability,
  jsonBodies,
  validation,
  openApi,
  metrics,
];

const ROUTES: Part[] = [
  datasetRoutes,
  jobRoutes,
  jobOutputRoutes,
  predictRoutes,
  openInferenceRoutes,
  modelRoutes,
  exportRoutes,
  methodRoutes,
  keyRoutes,
  workerRoutes,
  healthRoutes,
  dashboardRoutes,
];

export async function buildApp(services: Services): Promise<App> {
  const app: App = Fastify({
    loggerInstance: services.log.child(
      {},
      { level: services.config.logLevel === 'silent' ? 'silent' : 'error' },
    ) as FastifyBaseLogger,
    childLoggerFactory: (logger) => logger,
    genReqId: requestIds(),
    bodyLimit: services.config.limits.jsonBytes,
    routerOptions: { maxParamLength: 400, ignoreTrailingSlash: true },
    // Fastify's own answers to these are not problem documents.
    return503OnClosing: false,
    clientErrorHandler: refuseConnection,
    frameworkErrors: (error, request, reply) => sendProblem(error, request, reply, services),
  }).withTypeProvider();
  for (const part of [...PLUGINS, ...ROUTES]) await part(app, services);
  return app;
}

/** The caller's own `X-Request-Id` if it is plain, and otherwise a new one. */
function requestIds(): (request: IncomingMessage) => string {
  const prefix = `req-${randomBytes(6).toString('hex')}-`;
  let count = 0;
  return ({ headers: { 'x-request-id': given } }) =>
    typeof given === 'string' && /^[\w.:-]{1,100}$/.test(given) ? given : prefix + (count++).toString(36);
}
