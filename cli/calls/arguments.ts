/** From the text of flags to the fields of a request, which the server checks. */
import { type Command, InvalidArgumentError } from 'commander';

export type Fields = Record<string, unknown>;

export interface MethodFlags {
  method?: string;
  option?: Fields;
  seed?: number;
  set?: Fields;
}

export function withMethodFlags(command: Command, fallback: string, example: string): Command {
  return command
    .option('-m, --method <method>', `by default ${fallback}`)
    .option('--option <name=value>', `an option of the method, such as ${example}; may be repeated`, assignments)
    .option('--seed <number>', 'makes the result repeatable', number)
    .option('--set <field=value>', 'any other field of the request; may be repeated', assignments);
}

export function withReadFlag(command: Command): Command {
  return command.option('--read <name=value>', 'how to read the file, such as sheet=2; may be repeated', readOptions);
}

export function methodFields({ method, option, seed, set }: MethodFlags): Fields {
  return { method, options: option, seed, ...set };
}

export function number(written: string): number {
  if (written.trim() !== '' && Number.isFinite(Number(written))) return Number(written);
  throw new InvalidArgumentError('Give a number.');
}

export function count(written: string): number {
  if (/^[1-9]\d*$/.test(written)) return Number(written);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

export function numbers(written: string, earlier: number[] = []): number[] {
  return [...earlier, ...written.split(',').map(number)];
}

export function repeated(written: string, earlier: string[] = []): string[] {
  return [...earlier, written];
}

/** `split.time=date` sets a field of a field. A value is JSON if it can be, and otherwise text. */
export function assignments(written: string, earlier: Fields = {}): Fields {
  const [path, value] = halves(written);
  return withField(earlier, path.split('.'), jsonOrText(value));
}

/** These go into a query, where all is text and a name may be repeated. */
function readOptions(written: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [name, value] = halves(written);
  return { ...earlier, [name]: repeated(value, Object.hasOwn(earlier, name) ? earlier[name] : []) };
}

function halves(written: string): [name: string, value: string] {
  const place = written.indexOf('=');
  if (place < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [written.slice(0, place), written.slice(place + 1)];
}

function withField(fields: Fields, [name, ...rest]: string[], value: unknown): Fields {
  const inner = typeof fields[name] === 'object' ? (fields[name] as Fields) : {};
  return { ...fields, [name]: rest.length > 0 ? withField({ ...inner }, rest, value) : value };
}

function jsonOrText(written: string): unknown {
  try {
    return JSON.parse(written);
  } catch {
    return written;
  }
}
