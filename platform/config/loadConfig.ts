import type * as Babel from '@babel/parser';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { messageOf, SetupError } from '../errors.ts';
import { type Fault, faultsOf } from '../input.ts';
import { indented } from '../messages.ts';
import { type Config, configSchema } from './configSchema.ts';

const DEFAULT_FILES = ['storeweave.config.ts', 'storeweave.config.js', 'storeweave.config.json'];

/** The config file of the working folder, if it has one. */
export function findConfigFile(): string | undefined {
  const found = DEFAULT_FILES.filter((file) => existsSync(file));
  if (found.length > 1) throw new SetupError(`There are ${found.join(' and ')}. Keep one, or choose with --config.`);
  return found[0];
}

/** Takes files, or the settings themselves. A top-level key of a later one replaces that of an earlier one. */
export async function loadConfig(sources: readonly (string | object)[]): Promise<Config> {
  let settings = {};
  for (const source of sources)
    settings = { ...settings, ...(typeof source === 'string' ? await readSettings(source) : source) };
  const result = configSchema.safeParse(settings);
  const files = sources.filter((source) => typeof source === 'string');
  if (result.success) return { ...result.data, files };
  throw configError(faultsOf(result.error, settings), files);
}

async function readSettings(file: string): Promise<object> {
  if (!existsSync(file)) throw new SetupError(`There is no config file at ${file}.`);
  let settings: unknown;
  try {
    settings = file.endsWith('.json') ? readJson(file) : await importDefault(file);
  } catch (cause) {
    throw new SetupError(`${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
  if (typeof settings === 'object' && settings !== null && !Array.isArray(settings)) return settings;
  throw new SetupError(`${file} must hold an object, or export one as its default.`);
}

function readJson(file: string): unknown {
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const line = lineOfJsonFault(text, messageOf(cause));
    if (line === undefined) throw cause;
    throw new Error(`${messageOf(cause).replace(/( in JSON)? at position.*|, (\.{3})?".*/s, '')} on line ${line}`, {
      cause,
    });
  }
}

async function importDefault(file: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  return createJiti(import.meta.url, { fsCache: false, moduleCache: false }).import(resolve(file), { default: true });
}

/** The error for faults in the config. It gives the line of each that stands in one of `files`, of which a later wins. */
export function configError(faults: readonly Fault[], files: readonly string[]): SetupError {
  const trees = files.map((file) => ({ file, root: settingsOf(file) }));
  const lines = faults.map(({ path, message }) => {
    const source = trees.findLast(({ root }) => childOf(root, path[0]) !== undefined);
    const place = source
      ? ` (${source.file === files.at(-1) ? '' : `${source.file}, `}line ${lineOf(source.root, path)})`
      : '';
    return `${path.map(String).join('.')}: ${message}${place}`;
  });
  return new SetupError(`${files.at(-1) ?? 'The config'} cannot be used:${indented(lines)}`);
}

/** For text that `JSON.parse` has refused. Its message gives a position for some faults, and quotes the text for others. */
function lineOfJsonFault(text: string, message: string): number | undefined {
  const [, position] = /at position (\d+)/.exec(message) ?? [];
  const [, token = '', excerpt] = /^Unexpected token '(.)', (?:\.{3})?"(.*)"/s.exec(message) ?? [];
  // An excerpt starts at most ten characters before its token.
  const start = excerpt === undefined ? undefined : text.indexOf(excerpt) + excerpt.lastIndexOf(token, 10);
  const at = position === undefined ? start : Number(position);
  return at === undefined ? undefined : text.slice(0, at).split('\n').length;
}

type Expression = ReturnType<typeof Babel.parseExpression>;
type Statement = ReturnType<typeof Babel.parse>['program']['body'][number];
type SyntaxNode =
  | Extract<Statement, { type: 'ExportDefaultDeclaration' }>['declaration']
  | Extract<Expression, { type: 'CallExpression' }>['arguments'][number]
  | Extract<Expression, { type: 'ObjectExpression' }>['properties'][number]
  | Extract<Extract<Expression, { type: 'ObjectExpression' }>['properties'][number], { value: unknown }>['value'];

/** The object that a file holds or exports. Nothing where it cannot be found without running the file. */
function settingsOf(file: string): SyntaxNode | undefined {
  // Loaded here, so that a start with a good config does not wait for it.
  const load: (name: string) => typeof Babel = createRequire(import.meta.url);
  const { parse, parseExpression } = load('@babel/parser');
  try {
    const text = readFileSync(file, 'utf8');
    if (file.endsWith('.json')) return parseExpression(text);
    const { body } = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program;
    const exported = body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
    if (exported?.type !== 'Identifier') return exported;
    const variables = body.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []));
    return variables.find(({ id }) => id.type === 'Identifier' && id.name === exported.name)?.init ?? undefined;
  } catch {
    return undefined;
  }
}

function childOf(node: SyntaxNode | undefined, key: PropertyKey | undefined): SyntaxNode | undefined {
  if (node?.type === 'ObjectProperty') return childOf(node.value, key);
  if (node?.type === 'CallExpression') return childOf(node.arguments[0], key);
  if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression') return childOf(node.expression, key);
  if (node?.type === 'ArrayExpression') {
    // What is spread into a list moves the entries after it.
    const isMoved = node.elements.slice(0, Number(key) + 1).some((element) => element?.type === 'SpreadElement');
    return isMoved ? undefined : (node.elements[Number(key)] ?? undefined);
  }
  if (node?.type !== 'ObjectExpression') return undefined;
  return node.properties.findLast(
    (one) => 'key' in one && ('name' in one.key ? one.key.name : 'value' in one.key && one.key.value) === key,
  );
}

/** Of the setting, or of the nearest one around it that is written out. */
function lineOf(root: SyntaxNode | undefined, [key, ...rest]: readonly PropertyKey[]): number {
  const child = key === undefined ? undefined : childOf(root, key);
  return child ? lineOf(child, rest) : (root?.loc?.start.line ?? 1);
}
