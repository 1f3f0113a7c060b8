import { Readable } from 'node:stream';
import { paginateListObjectsV2, S3, type S3ServiceException } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { CredenceError } from '../errors.ts';
import { diskFullError } from './disk.ts';
import type { Content, Store } from './store.ts';

/** With S3's 10,000 parts, a file can have 80 GB. */
const PART_BYTES = 2 ** 23;
const STATUS = { missing: 404, racing: 409, exists: 412, full: 507 };

/** A store in an S3 bucket. The endpoint, region and credentials come from the usual `AWS_*` variables. */
export class S3Store implements Store {
  readonly #client: S3;
  readonly #bucket: string;
  readonly #prefix: string;

  /** @param url `s3://bucket/prefix` */
  constructor(url: string, env: NodeJS.ProcessEnv = process.env) {
    const [bucket, ...folders] = url.slice('s3://'.length).split('/').filter(Boolean);
    const endpoint = env.AWS_ENDPOINT_URL_S3 ?? env.AWS_ENDPOINT_URL;
    this.#bucket = bucket;
    this.#prefix = folders.map((folder) => `${folder}/`).join('');
    this.#client = new S3({
      endpoint,
      region: env.AWS_REGION ?? env.AWS_DEFAULT_REGION ?? 'us-east-1',
      requestHandler: {
        connectionTimeout: 3000,
        socketTimeout: 120_000,
        httpsAgent: { maxSockets: 256 },
        httpAgent: { maxSockets: 256 },
      },
      // Servers other than Amazon's seldom have a host name for each bucket, or its newer checksums.
      ...(endpoint && {
        forcePathStyle: true,
        requestChecksumCalculation: 'WHEN_REQUIRED',
        responseChecksumValidation: 'WHEN_REQUIRED',
      }),
    });
  }

  async put(key: string, content: Content | AsyncIterable<Content>): Promise<void> {
    const body =
      typeof content === 'string' || content instanceof Uint8Array
        ? content
        : Readable.from(content, { objectMode: false });
    const params = { ...this.#address(key), Body: body };
    await translated(new Upload({ client: this.#client, params, partSize: PART_BYTES, queueSize: 2 }).done());
  }

  async create(key: string, content: Content): Promise<boolean> {
    // The look beforehand is for a server that ignores the condition, on which it leaves only a narrow race.
    if (await this.get(key)) return false;
    const written = this.#client.putObject({ ...this.#address(key), Body: content, IfNoneMatch: '*' });
    if (await translated(written, STATUS.exists, STATUS.racing)) return true;
    // The SDK repeats a write whose answer was lost, and the repeat is then refused for the first one's sake.
    return (await this.get(key))?.equals(Buffer.from(content)) ?? this.create(key, content);
  }

  async get(key: string): Promise<Buffer | undefined> {
    const stream = await this.stream(key);
    return stream && Buffer.concat((await translated(stream.toArray())) ?? []);
  }

  async stream(key: string): Promise<Readable | undefined> {
    return (await translated(this.#client.getObject(this.#address(key)), STATUS.missing))?.Body as Readable | undefined;
  }

  async list(folder: string): Promise<string[]> {
    return ((await translated(this.#namesUnder(folder, '/'))) ?? []).map((name) => name.replace(/\/$/, ''));
  }

  async remove(key: string): Promise<void> {
    await translated(this.#client.deleteObject(this.#address(key)), STATUS.missing);
  }

  async removeFolder(folder: string): Promise<void> {
    for (const name of (await translated(this.#namesUnder(folder))) ?? []) await this.remove(`${folder}/${name}`);
  }

  async check(): Promise<void> {
    await translated(this.#client.headBucket({ Bucket: this.#bucket }));
  }

  /** The parts of an interrupted upload are for the bucket's lifecycle rule to clear. */
  async tidy(): Promise<void> {}

  #address(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#bucket, Key: this.#prefix + key };
  }

  async #namesUnder(folder: string, delimiter?: string): Promise<string[]> {
    const { Bucket, Key: Prefix } = this.#address(`${folder}/`);
    const keys: (string | undefined)[] = [];
    for await (const page of paginateListObjectsV2(
      { client: this.#client },
      { Bucket, Prefix, Delimiter: delimiter },
    )) {
      keys.push(
        ...(page.Contents ?? []).map((item) => item.Key),
        ...(page.CommonPrefixes ?? []).map((item) => item.Prefix),
      );
    }
    return keys.flatMap((key) => key?.slice(Prefix.length) || []);
  }
}

/** Gives S3's failures our own meaning. An answer with one of the `expected` statuses is no failure, and no value. */
async function translated<Value>(operation: Promise<Value>, ...expected: number[]): Promise<Value | undefined> {
  try {
    return await operation;
  } catch (error) {
    const { $metadata, name, code } = error as S3ServiceException & { code?: string };
    if (name !== 'NoSuchBucket' && expected.includes($metadata?.httpStatusCode ?? 0)) return undefined;
    if ($metadata?.httpStatusCode === STATUS.full) throw diskFullError(error);
    // Anything else came from the content that was being written.
    if (!$metadata && code !== 'ECONNRESET' && name !== 'CredentialsProviderError') throw error;
    throw new CredenceError('unavailable', `The store does not answer (${code ?? name}). Try again shortly.`, {
      cause: error,
    });
  }
}
