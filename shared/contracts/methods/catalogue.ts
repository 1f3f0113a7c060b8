import { AUTO } from './auto.ts';
import { BBVI_METHODS } from './bbvi.ts';
import { CHAIN_METHODS } from './chains.ts';
import { CLOSED_FORM_METHODS } from './closed-form.ts';
import { JOINT_CONTRASTIVE_VI } from './contrastive.ts';
import { CORRELATED_METHODS } from './correlated.ts';
import { DEEP_GP_METHODS } from './deep-gp.ts';
import { DROPOUT_METHODS } from './dropout.ts';
import { EIGENPRO_METHODS } from './eigenpro.ts';
import type { MethodEntry } from './entry.ts';
import { FULL_BATCH_METHODS } from './full-batch.ts';
import { MEAN_FIELD_METHODS } from './mean-field.ts';
import { MOMENT_METHODS } from './moments.ts';
import { NATURAL_GRADIENT_METHODS } from './natural-gradient.ts';
import { PARTICLE_METHODS } from './particles.ts';
import { QUANTIZED_METHODS } from './quantized.ts';
import { RANDOM_PROJECTION_METHODS } from './random-projection.ts';
import { STICK_BREAKING_SEMI_SUPERVISED } from './semi-supervised.ts';
import { SHRINKAGE_METHODS } from './shrinkage.ts';

export const METHODS: readonly MethodEntry[] = [
  AUTO,
  ...CLOSED_FORM_METHODS,
  ...PARTICLE_METHODS,
  ...MEAN_FIELD_METHODS,
  ...BBVI_METHODS,
  ...RANDOM_PROJECTION_METHODS,
  ...SHRINKAGE_METHODS,
  ...NATURAL_GRADIENT_METHODS,
  ...CORRELATED_METHODS,
  ...DROPOUT_METHODS,
  ...CHAIN_METHODS,
  ...FULL_BATCH_METHODS,
  ...MOMENT_METHODS,
  ...QUANTIZED_METHODS,
  ...DEEP_GP_METHODS,
  ...EIGENPRO_METHODS,
  JOINT_CONTRASTIVE_VI,
  STICK_BREAKING_SEMI_SUPERVISED,
];

export const DEFAULT_METHOD = 'auto';
