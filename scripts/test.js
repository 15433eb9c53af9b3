// Runs jest, after getting the real servers that the chosen suites need (see programs.js).
//
//   node scripts/test.js [--all | --servers] [PATH...] [JEST OPTION...]
//
// With no path it runs the embedded suites, with --servers the others, and with --all both.
import { createJiti } from 'jiti';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { keepScratchInMemory } from '../test/support/scratch.js';
import { V8_FLAGS } from '../test/support/v8Flags.js';
import { programs } from './programs.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const JEST = createRequire(import.meta.url).resolve('jest/bin/jest');
const given = process.argv.slice(2);
const jestArgs = given.filter((arg) => !['--all', '--servers'].includes(arg));
const needsServer = (suite) => programs.some(({ neededBy }) => neededBy(suite));

function listSuites(args) {
  const listing = [JEST, ...args, '--listTests', '--watch=false', '--watchAll=false'];
  const { stdout } = spawnSync(process.execPath, listing, { cwd: root, encoding: 'utf8' });
  return stdout.split(/\r?\n/).filter((line) => line.endsWith('.test.ts') && existsSync(line));
}

function notChosen(suites) {
  if (given.includes('--servers')) return suites.filter((suite) => !needsServer(suite));
  const narrowedByPath = () => jestArgs.some((arg) => !arg.startsWith('-')) && suites.length < listSuites([]).length;
  return given.includes('--all') || narrowedByPath() ? [] : suites.filter(needsServer);
}

/** Gets each program that the suites need, starts those that they share, and lists what cannot be had. */
async function provide(suites, shared) {
  const support = (name) => createJiti(import.meta.url).import(`../test/support/${name}.ts`);
  const missing = [];
  for (const program of programs) {
    const needing = suites.filter(program.neededBy);
    if (needing.length === 0) continue;
    if (!(await program.provide(process.env))) {
      missing.push({ ...program, suites: needing });
      suites = suites.filter((suite) => !needing.includes(suite));
    } else if (needing.length > 1 && program.share) shared.push(await program.share(process.env, support));
  }
  return missing;
}

async function runJest(leftOut) {
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-test-'));
  const report = join(folder, 'report.json');
  const ignored = leftOut.map((suite) => `--testPathIgnorePatterns=${suite.replace(/[^\w/-]/g, '.')}$`);
  const args = [...V8_FLAGS, JEST, '--json', `--outputFile=${report}`, ...jestArgs, ...ignored];
  const [status] = await once(spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }), 'close');
  const results = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : {};
  rmSync(folder, { recursive: true });
  // A suite that could not load counts as a failure, and so does a run that failed with no test to blame.
  const failed = (results.numFailedTests ?? 0) + (results.numRuntimeErrorTestSuites ?? 0);
  return { passed: results.numPassedTests ?? 0, failed: status === 0 ? failed : Math.max(failed, 1) };
}

// Ctrl-C reaches jest as well. Outliving it lets this script remove what it started.
process.on('SIGINT', () => process.exit(130));
// The servers that tests start would otherwise write to the Redis of whoever runs them.
delete process.env.REDIS_URL;
// As the command does: otherwise graphql-js checks for a second copy of itself at every field.
process.env.NODE_ENV = 'production';
// From Node 22 on, each worker and each start of the command then reuses the code that the first one compiled.
process.env.NODE_COMPILE_CACHE ??= join(root, '.cache', 'node');
keepScratchInMemory();

const suites = listSuites(jestArgs);
const others = notChosen(suites);
const shared = [];
const missing = await provide(
  suites.filter((suite) => !others.includes(suite)),
  shared,
);
const leftOut = missing.flatMap(({ suites }) => suites);
const results = await runJest([...others, ...leftOut]);
for (const server of shared) await server.stop();

if (others.some(needsServer)) console.log(`\n\`npm run test:all\` adds ${others.length} suites on real servers.`);
for (const { name, advice, suites } of missing) {
  console.log(`\nLeft out for want of ${name}. ${advice}`);
  for (const suite of suites) console.log(`  ${relative(root, suite)}`);
}
const required = missing.flatMap(({ suites, isOptional }) => (isOptional ? [] : suites));
const strict = process.env.CI === 'true' && required.length > 0;
if (strict) console.log('\nWith CI=true, each suite that is left out counts as a failure.');
const failed = results.failed + (strict ? required.length : 0);
console.log(`\n${results.passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
