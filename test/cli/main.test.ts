import { expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { packagePath } from '../../platform/packageInfo.ts';

// Outside production, graphql-js throws for an object that only has the name of one of its classes.
const PROBE = `
  import { createRequire } from 'node:module';
  const load = createRequire(${JSON.stringify(packagePath('package.json'))});
  process.on('exit', () => console.log(load('graphql').isSchema({ [Symbol.toStringTag]: 'GraphQLSchema' })));`;

test('the command runs graphql-js in production mode where NODE_ENV is not set', () => {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  const printed = execFileSync(process.execPath, ['--import', probe, packagePath('dist/cli/main.js'), '--version'], {
    env: { ...process.env, NODE_ENV: undefined },
    encoding: 'utf8',
  });
  expect(printed).toMatch(/^false$/m);
});
