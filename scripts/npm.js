// What the installer and the package's check both ask of npm.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Through a shell, because on Windows npm is a batch file. */
export const npm = (args, options) => spawnSync(`npm ${args}`, { shell: true, encoding: 'utf8', ...options });

/** The lock file names no registry. Told where each tarball is, npm need not first fetch every package's list of versions. */
export function lockWithAddresses() {
  const registry = npm('config get registry').stdout.trim().replace(/\/$/, '');
  const lock = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
  for (const [path, locked] of Object.entries(lock.packages)) {
    const name = locked.name ?? path.split('node_modules/').at(-1);
    if (path !== '') locked.resolved ??= `${registry}/${name}/-/${name.split('/').at(-1)}-${locked.version}.tgz`;
  }
  return lock;
}
