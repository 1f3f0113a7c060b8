/** The generated types, narrowed so that a job's type decides its result and its method decides its options. */
import type { Job, JobRequest, JobType, OptionsByMethod } from './schema.ts';

export type JobOf<Type extends JobType> = Extract<Job, { type: Type }>;
export type ResultOf<Type extends JobType> = NonNullable<JobOf<Type>['result']>;

/** With no `method`, the server chooses, so the options can be those of any. */
type MethodFields<Options> =
  | { [Method in keyof Options]: { method: Method; options?: Options[Method] } }[keyof Options]
  | { method?: undefined; options?: Options[keyof Options] };

export type RequestOf<Type extends JobType> = Type extends keyof OptionsByMethod
  ? Omit<Extract<JobRequest, { type: Type }>, 'method' | 'options'> & MethodFields<OptionsByMethod[Type]>
  : Extract<JobRequest, { type: Type }>;

export type Untyped<Request> = Request extends unknown ? Omit<Request, 'type'> : never;
