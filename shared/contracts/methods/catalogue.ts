import { AUTO } from './auto.ts';
import { CLOSED_FORM_METHODS } from './closed-form.ts';
import type { MethodEntry } from './entry.ts';
import { PARTICLE_METHODS } from './particles.ts';

export const METHODS: readonly MethodEntry[] = [AUTO, ...CLOSED_FORM_METHODS, ...PARTICLE_METHODS];

export const DEFAULT_METHOD = 'auto';
