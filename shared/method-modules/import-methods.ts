import { register } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';

let isHooked = false;

/** Runs an operator's module, which may load a tensor library, and returns the methods that it exports, unchecked. */
export async function importMethods(path: string): Promise<unknown[]> {
  if (!isHooked) register(`./resolve-hook${extname(import.meta.url)}`, import.meta.url);
  isHooked = true;
  const { default: exported = [] } = await import(pathToFileURL(path).href);
  return [exported].flat();
}
