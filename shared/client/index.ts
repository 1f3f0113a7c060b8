/** `credence/client`. Nothing in this folder imports the server's code, or Node's. */
export type { Collection, Page } from './collection.ts';
export { Credence, type RunOptions, type Table } from './credence.ts';
export { ApiError, ConnectionError, JobError } from './errors.ts';
export type { Jobs, SubmitOptions, WaitOptions } from './jobs.ts';
export type { JobOf, RequestOf, ResultOf } from './requests.ts';
export type * from './schema.ts';
export type { CallOptions, ClientSettings } from './transport.ts';
