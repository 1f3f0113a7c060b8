import type { ResolveHook } from 'node:module';

/**
 * Gives a module the library of the Credence that loads it, wherever the module lies. A second copy would trace
 * tensors that this one's devices cannot compile.
 */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, specifier.startsWith('credence/') ? { ...context, parentURL: import.meta.url } : context);
