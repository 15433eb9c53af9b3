import { chmodSync, existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
/** A container's is often far smaller. */
const ROOM_NEEDED = 4 * 2 ** 30;

/** A new folder for a test's data. */
export const scratchFolder = (name) => mkdtempSync(join(process.env.SCRATCH_DIR ?? tmpdir(), `storeweave-${name}-`));

/**
 * Puts those folders into memory, for this process and its children, where the system has room. SQLite, Redis and
 * OpenSearch otherwise spend much of a test waiting for fsync, which kill -9 cannot tell from its absence.
 */
export function keepScratchInMemory() {
  if (process.env.SCRATCH_DIR || !existsSync(MEMORY)) return;
  const { bavail, bsize } = statfsSync(MEMORY);
  if (bavail * bsize < ROOM_NEEDED) return;
  const folder = (process.env.SCRATCH_DIR = mkdtempSync(join(MEMORY, 'storeweave-')));
  // OpenSearch may run as another user.
  chmodSync(folder, 0o755);
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
}
