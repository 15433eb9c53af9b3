import { describe, expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../../platform/packageInfo.ts';
import { Project } from './Project.ts';

const read = (...path) => readFileSync(packagePath(...path), 'utf8');

const VALUES = [
  'InvalidInput',
  'NoOrderMade',
  'NotSent',
  'RecordMapper',
  'RemoteFailure',
  'connectorChecks',
  'contractChecks',
  'createGateway',
  'defineConfig',
  'definePlatform',
  'secretRef',
  'signCall',
  'startServer',
  'verifyCall',
];

const INSPECT = `import { createRequire } from 'node:module';
const names = Object.keys(await import('storeweave'));
const loaded = Object.keys(createRequire(import.meta.url).cache);
const deep = await import('storeweave/dist/cli/program.js').catch((error) => error.code);
const handlers = () => process.eventNames().map((name) => String(name) + process.listenerCount(name)).sort();
// Node adds handlers of its own when these are first used.
process.stdout, process.stderr;
const before = handlers();
await import('./start.js');
const used = Object.keys(createRequire(import.meta.url).cache);
console.log(JSON.stringify({ names, loaded, used, deep, before, after: handlers() }));`;

export function library() {
  describe('the package root', () => {
    const project = new Project(['@types/node', 'zod', 'graphql']);
    project.copyFrom('connectors.md');

    test('loads no server until one is started, which answers, stops and leaves nothing behind', async () => {
      project.write('inspect.js', INSPECT);
      project.write('outlet.csv', 'id,name,price\n1,Kettle,19.99\n');
      // That it ends by itself shows that no timer or socket is left.
      const { code, stdout, stderr } = await project.node(['inspect.js']);
      expect([code, stderr]).toEqual([0, '']);
      const [answer, { names, loaded, used, deep, before, after }] = stdout.trim().split('\n').map(JSON.parse);
      expect(answer).toEqual({ data: { search: { nodes: [{ name: 'Kettle' }] } } });
      expect(names).toEqual(VALUES);
      expect(loaded.length).toBeGreaterThan(0);
      expect(
        loaded.filter((path) => /@apollo|fastify|photostructure.sqlite|redis|bullmq|elastic|opentelemetry/.test(path)),
      ).toEqual([]);
      // A start pays only for what it uses.
      expect(used.some((path) => path.includes('fastify'))).toBe(true);
      expect(
        used.filter((path) => /node_modules.(undici|ws|sanitize-html|html-to-text|chrono-node)\b/.test(path)),
      ).toEqual([]);
      expect(deep).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED');
      expect(after).toEqual(before);
    });

    test('has declarations that type a config, and need no dev dependency', async () => {
      // No other suite needs them, so `npm test` leaves that to this one.
      const tsc = packagePath('node_modules/typescript-native/bin/tsc');
      expect(await project.node([tsc, '-p', packagePath(), '--emitDeclarationOnly', '--noCheck'])).toMatchObject({
        code: 0,
      });
      project.write('types.ts', read('test/clients/fixtures/types.ts'));
      const { errors, files } = await project.compile({
        module: 'nodenext',
        lib: ['es2023'],
        types: ['node'],
        skipDefaultLibCheck: true,
      });
      expect(errors).toEqual([]);

      const own = files.filter((file) => file.startsWith(packagePath('dist')));
      const imported = own.flatMap((file) => [
        ...readFileSync(file, 'utf8').matchAll(/^[^*\n]*(?:from |import\()['"]((?:@[\w-]+\/)?\w[\w:-]*)/gm),
      ]);
      const { dependencies, devDependencies } = JSON.parse(read('package.json'));
      const packages = [...new Set(imported.map(([, name]) => name))].filter((name) => !name.startsWith('node:'));
      expect(packages).toContain('zod');
      expect(packages.filter((name) => !(name in dependencies) || `@types/${name}` in devDependencies)).toEqual([]);
    }, 480_000);
  });
}
