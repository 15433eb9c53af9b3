/**
 * For processes that are too short-lived to earn back what V8 spends on optimising their code and on collecting a small
 * heap. They take a fifth off a start of the command on Node 20. Later versions lack the first, and gain nothing.
 */
export const V8_FLAGS = process.version.startsWith('v20.')
  ? ['--interrupt-budget=1000000', '--initial-old-space-size=400']
  : [];
