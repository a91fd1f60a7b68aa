/** Runs before each test file, so that none passes on the last good build while the source doesn't compile. */
import { inject } from 'vitest';

const failure = inject('buildFailure');
if (failure) throw new Error(failure);
