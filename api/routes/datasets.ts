import multipart from '@fastify/multipart';
import { RowPage, RowQuery } from '../../shared/contracts/dataset-rows.ts';
import { Dataset } from '../../shared/contracts/datasets.ts';
import { pageOf, pageQuery } from '../../shared/contracts/pages.ts';
import { ReadOptions } from '../../shared/contracts/read-options.ts';
import Type from '../../shared/contracts/typebox.ts';
import type { Services } from '../../shared/services.ts';
import { type App, refOf } from '../context.ts';
import { pageOfRows } from '../dataset-rows.ts';
import { removeUnused } from '../removal.ts';
import { receiveDataset } from '../uploads.ts';
import { empty, FILE, idParameter, json, query, responses } from './describe.ts';

const tags = ['datasets'];
const params = idParameter('The id of a dataset.');
const name = Type.Optional(Type.String({ maxLength: 200, description: 'A label for the dataset.' }));

/** The form comes first, as some generators take the type of the first body and send it as a form. */
const UPLOAD_BODY = {
  content: {
    'multipart/form-data': { schema: Type.Object({ file: FILE }) },
    'application/octet-stream': { schema: FILE },
  },
};

export async function datasetRoutes(app: App, services: Services): Promise<void> {
  await app.register((scope: App) => uploadRoute(scope, services));

  app.get(
    '/datasets',
    {
      schema: {
        operationId: 'listDatasets',
        tags,
        summary: 'List datasets',
        querystring: query({ ...pageQuery, name }),
        response: responses({ 200: json('A page of datasets.', pageOf('DatasetPage', Dataset)) }),
      },
    },
    ({ project, query: { name, ...page } }) =>
      services.listings.datasets.page(project, page, (dataset) => name === undefined || dataset.name === name),
  );

  app.get(
    '/datasets/:id',
    {
      schema: {
        operationId: 'getDataset',
        tags,
        summary: 'Describe a dataset',
        params,
        response: responses({ 200: json('The dataset.', Dataset) }),
      },
    },
    (request) => services.storage.datasets.get(refOf(request)),
  );

  app.get(
    '/datasets/:id/rows',
    {
      schema: {
        operationId: 'listRows',
        tags,
        summary: "Read a dataset's rows",
        description: 'Each page is read from the start of the dataset, so later pages of a large one take longer.',
        params,
        querystring: query(RowQuery.properties),
        response: responses({ 200: json('A page of rows.', RowPage) }),
      },
    },
    async (request, reply) =>
      pageOfRows(await services.storage.datasets.open(refOf(request)), request.query, app.patience(reply)),
  );

  app.delete(
    '/datasets/:id',
    {
      schema: {
        operationId: 'deleteDataset',
        tags,
        summary: 'Delete a dataset',
        description: 'Models that learnt from it stay. While an unfinished job needs it, the answer is 409.',
        params,
        response: responses({ 204: empty('Deleted.') }),
      },
    },
    async (request, reply) => {
      await removeUnused('dataset', refOf(request), services);
      return reply.code(204).send();
    },
  );
}

/** In a scope of its own, where a body is left as a stream. */
async function uploadRoute(app: App, services: Services): Promise<void> {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  await app.register(multipart, { limits: { fileSize: Number.POSITIVE_INFINITY, parts: 100 } });

  app.post(
    '/datasets',
    {
      config: { swaggerTransform: ({ schema, url }) => ({ url, schema: { ...schema, body: UPLOAD_BODY } }) },
      schema: {
        operationId: 'uploadDataset',
        tags,
        summary: 'Upload a table',
        description:
          'CSV, TSV, JSON rows, JSON Lines, xlsx or Parquet, plain or gzipped. The bytes decide, not the content type. ' +
          'The parameters are needed only where a file is ambiguous.',
        querystring: query({ name, ...ReadOptions.properties }),
        response: responses({ 201: json('The dataset.', Dataset) }),
      },
    },
    async (request, reply) => {
      const dataset = await receiveDataset(request, request.query, services);
      return reply.code(201).header('location', `/datasets/${dataset.id}`).send(dataset);
    },
  );
}
