import { expect, it } from 'vitest';
import { checkData } from '../../../shared/stan/data.ts';
import { readProgram } from '../../../shared/stan/program.ts';
import { PROGRAMS } from './programs.ts';

it.each(Object.entries(PROGRAMS))(
  'reads the %s program and counts its parameters',
  (_, { program, data, dimension }) => {
    expect(checkData(readProgram(program), data)).toEqual({ dimension, warnings: [] });
  },
);
