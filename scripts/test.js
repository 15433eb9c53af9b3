// Runs jest with the given arguments, after getting the real servers that the chosen suites need (see programs.js).
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { programs } from './programs.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const nodeArgs = [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  createRequire(import.meta.url).resolve('jest/bin/jest'),
  ...process.argv.slice(2),
];

function jest(args, options) {
  return spawnSync(process.execPath, [...nodeArgs, ...args], { cwd: root, encoding: 'utf8', ...options });
}

/** The chosen suites that cannot run here, by the program that they lack. */
async function provide(env) {
  const listing = jest(['--listTests', '--watch=false', '--watchAll=false']).stdout;
  let suites = listing.split(/\r?\n/).filter((line) => line.endsWith('.test.ts') && existsSync(line));
  const missing = [];
  for (const program of programs) {
    const needing = suites.filter(program.neededBy);
    if (needing.length === 0 || (await program.provide(env))) continue;
    missing.push({ ...program, suites: needing });
    suites = suites.filter((suite) => !needing.includes(suite));
  }
  return missing;
}

function run(env, leftOut) {
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-test-'));
  const report = join(folder, 'report.json');
  const ignored = leftOut.map((suite) => `--testPathIgnorePatterns=${suite.replace(/[^\w/-]/g, '.')}$`);
  const { status } = jest([...ignored, '--json', `--outputFile=${report}`], { env, stdio: 'inherit' });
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

const missing = await provide(process.env);
const leftOut = missing.flatMap(({ suites }) => suites);
const results = run(process.env, leftOut);

for (const { name, advice, suites } of missing) {
  console.log(`\nLeft out for want of ${name}. ${advice}`);
  for (const suite of suites) console.log(`  ${relative(root, suite)}`);
}
const strict = process.env.CI === 'true' && leftOut.length > 0;
if (strict) console.log('\nWith CI=true, each suite that is left out counts as a failure.');
const failed = results.failed + (strict ? leftOut.length : 0);
console.log(`\n${results.passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
