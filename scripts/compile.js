// Makes all that the command needs in dist/: the server, the pages and the supergraphs. It checks no types, so it takes
// seconds, and it does nothing where no source has changed.
import { parse } from '@babel/parser';
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const STAMP = 'dist/.sources';
const OUTPUT = { platform: 'node', format: 'esm', target: 'es2023', charset: 'utf8' };
const { include: serverFolders } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

function hashOfSources() {
  const hash = createHash('sha1');
  const folders = [...serverFolders, 'schema', 'storefront', 'scripts'];
  for (const file of [...folders.flatMap(filesIn), 'package-lock.json']) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * Node 20 gives each result of `{ ...a, b }` a hidden class of its own, which takes ten times as long as the copy and slows
 * all code that reads it. It does not where the literal starts with something else, and `...null` adds nothing.
 */
function withSharedShapes(code) {
  if (!/\{\s*\.\.\./.test(code)) return code;
  const starts = [];
  (function visit(node) {
    const [first, second] = node.type === 'ObjectExpression' ? node.properties : [];
    if (second && first.type === 'SpreadElement') starts.push(first.start);
    for (const child of Object.values(node).flat()) if (child?.type) visit(child);
  })(parse(code, { sourceType: 'module', attachComment: false }).program);
  starts.sort((a, b) => a - b);
  return [0, ...starts].map((start, index) => code.slice(start, starts[index])).join('...null, ');
}

async function compileServer() {
  const entryPoints = serverFolders.flatMap(filesIn).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const { outputFiles } = await build({ entryPoints, outdir: 'dist', outbase: '.', write: false, ...OUTPUT });
  // What was compiled from a file that has since moved would still load.
  for (const file of filesIn('dist')) if (file.endsWith('.js')) rmSync(file);
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    const code = withSharedShapes(text).replace(/(\b(?:from |import ?|import\(\s*)"\.[^"]*)\.ts"/g, '$1.js"');
    writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  }
}

/**
 * Replaces the command and the package's root with bundles, since Node takes a quarter of a second to load 600 modules.
 * They share their chunks, so a config file that imports the root gets the command's own classes. The modules stay, for
 * threads and scripts. Chunks lie two folders deep, as the one module does that finds files by its own URL.
 */
async function bundleEntries() {
  await build({
    entryPoints: ['dist/cli/main.js', 'dist/cli/index.js'],
    outdir: 'dist/cli',
    chunkNames: 'chunks/[name]-[hash]',
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    packages: 'external',
    ...OUTPUT,
  });
}

const hash = hashOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  mkdirSync('dist', { recursive: true });
  rmSync(STAMP, { force: true });
  await compileServer();
  await bundleEntries();
  for (const step of ['buildPages', 'composeSupergraphs'])
    execFileSync(process.execPath, [`scripts/${step}.js`], {
      stdio: 'inherit',
      env: { ...process.env, NODE_ENV: 'production' },
    });
  writeFileSync(STAMP, hash);
}
