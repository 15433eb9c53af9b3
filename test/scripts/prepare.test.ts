import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../platform/packageInfo.ts';
import { workspacesOfEachTest } from '../support/Storeweave.ts';

const workspace = workspacesOfEachTest();

test.each([
  ['ci', '.', ''],
  ['install', '.', ''],
  ['pack', '.', 'built\n'],
  ['install', "a user's project", 'built\n'],
])('under npm %s in %s, it prints %j', (command, project, stderr) => {
  const place = workspace();
  place.write('package.json', { scripts: { 'build:unchecked': 'echo built' } });
  const cwd = realpathSync(place.folder);
  mkdirSync(join(cwd, 'node_modules', 'typescript-native'), { recursive: true });
  const env = { ...process.env, npm_command: command, npm_config_local_prefix: join(cwd, project) };
  const result = spawnSync(process.execPath, [packagePath('scripts', 'prepare.js')], { cwd, env, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr });
});
