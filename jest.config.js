export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  testTimeout: 60_000,
  // Node keeps the modules of each finished ESM suite, so a worker is replaced before they fill its heap.
  workerIdleMemoryLimit: '1GB',
};
