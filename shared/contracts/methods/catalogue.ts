import type { MethodEntry } from './entry.ts';

export const METHODS: readonly MethodEntry[] = [];

export const DEFAULT_METHOD = 'deep-ensemble';
