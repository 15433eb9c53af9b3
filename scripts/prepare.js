// npm's `prepare`: builds for `npm pack` and for an install from a git URL. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const { npm_command: command, npm_config_local_prefix: project } = process.env;

// npm also runs this after it has installed the package's own dependencies, and what comes next builds by itself:
// `npm start`, `npm test`, the Dockerfile, or the second `prepare` of an install from git.
const isOwnInstall = ['ci', 'install'].includes(command) && project === process.cwd();

if (!isOwnInstall) {
  // Someone who only installs it need not wait for its types to be checked.
  const steps = [
    ...(existsSync('node_modules/typescript-native') ? [] : ['node scripts/install.js']),
    'npm run --silent build:unchecked',
  ];
  // `npm pack --dry-run` must still install, and stdout is for the tarball's name alone.
  const env = { ...process.env, npm_config_dry_run: 'false' };
  process.exitCode = spawnSync(steps.join(' && '), { shell: true, env, stdio: ['ignore', 2, 2] }).status ?? 1;
}
