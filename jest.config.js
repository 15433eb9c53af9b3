import { availableParallelism } from 'node:os';

export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  runtime: '<rootDir>/test/support/jest/NativeRuntime.js',
  setupFiles: ['<rootDir>/test/support/jest/seed.js'],
  transform: {},
  injectGlobals: false,
  // Many suites mostly wait for servers, so there is a worker more than cores. More would start too many of those at once.
  maxWorkers: Math.min(availableParallelism() + 1, 4),
  testSequencer: './test/support/jest/LongestFirst.js',
  testTimeout: 180_000,
  // A worker with a large heap and threads takes longer to end than the half second that jest allows.
  workerGracefulExitTimeout: 15_000,
  // Node never unloads a finished suite's modules, so a worker is replaced before they fill its heap.
  workerIdleMemoryLimit: '1GB',
};
