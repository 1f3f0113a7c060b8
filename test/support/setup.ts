// Runs before each test file. What it imports is loaded once for all the files that share a process.
import { afterAll } from 'vitest';
import './fast-equality.ts';
import { stopEverything } from './platform.ts';

afterAll(stopEverything);
