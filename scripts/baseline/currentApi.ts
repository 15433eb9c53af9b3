import type { CommandUnknownOpts } from '@commander-js/extra-typings';
import type { FastifyInstance } from 'fastify';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { createProgram } from '../../cli/program.ts';
import { startServer } from '../../cli/startServer.ts';
import { apiSdl } from '../../gateway/composition/compose.ts';
import { configSchema } from '../../platform/config/configSchema.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import { commonSettings, PLATFORMS } from '../../stores/storeConfig.ts';
import { builtInTransform } from '../../stores/transforms/builtInTransform.ts';
import type { Api } from './Api.ts';

/** Only the pages that ship with them ask for these. */
const ASSET = /\.(css|js)$/;

/** What a client cannot see is left out: the names of a path's parameters. */
const routeName = (method: string, path: string): string => `route > ${method} ${path.replace(/:\w+/g, ':')}`;

/** The HTTP routes of `storeweave serve` with metrics on, as its servers register them. */
async function servedRoutes(): Promise<string[]> {
  const routes: string[] = [];
  const watch = (message: unknown) =>
    (message as { fastify: FastifyInstance }).fastify.addHook('onRoute', ({ method, url }) => {
      if (!ASSET.test(url))
        routes.push(...[method].flat().flatMap((one) => (one === 'HEAD' ? [] : routeName(one, url))));
    });
  const data = mkdtempSync(join(tmpdir(), 'storeweave-baseline-'));
  subscribe('fastify.initialization', watch);
  try {
    const server = await startServer({ config: { logLevel: 'silent', metrics: { port: 0 } }, data, port: 0, env: {} });
    await server.close();
    return routes;
  } finally {
    unsubscribe('fastify.initialization', watch);
    rmSync(data, { recursive: true, force: true });
  }
}

/** All that a program may have been written against, as the source has it now. */
export async function currentApi(): Promise<Api> {
  const names = [
    ...commandsOf(
      createProgram({}, () => AbortSignal.abort()),
      'command',
    ),
    ...settingsOf(configSchema, 'config'),
    ...settingsOf(z.object(commonSettings), 'store'),
    ...settingsOf(builtInTransform, 'transform'),
    ...PLATFORMS.flatMap(({ name, settings }) => settingsOf(settings, `platform:${name}`)),
    ...(await servedRoutes()),
    ...exportsOf(readFileSync(packagePath('cli', 'index.ts'), 'utf8')),
  ];
  return { shop: apiSdl('shop'), admin: apiSdl('admin'), names: [...new Set(names)].sort() };
}

export function commandsOf(command: CommandUnknownOpts, path: string): string[] {
  const inputs = [
    ...command.options.map((option) => ({ ...option, name: option.long, required: option.mandatory })),
    ...command.registeredArguments.map((argument, i) => ({ ...argument, name: `argument-${i + 1}` })),
  ];
  return [
    path,
    ...inputs.flatMap(({ name = '', required, argChoices = [] }) => [
      `${path} > ${name}`,
      ...(required ? [`${path} > ${name} is required`] : []),
      ...argChoices.map((choice) => `${path} > ${name} = ${choice}`),
    ]),
    ...command.commands.flatMap((child) => commandsOf(child, `${path} > ${child.name()}`)),
  ];
}

export function settingsOf(schema: z.ZodType, path: string): string[] {
  return keysOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), path);
}

function keysOf(schema: z.core.JSONSchema.JSONSchema | boolean | undefined, path: string): string[] {
  if (typeof schema !== 'object') return [];
  const { properties = {}, required = [], items, additionalProperties, anyOf = [], oneOf = [] } = schema;
  const choices = schema.enum ?? ('const' in schema ? [schema.const] : []);
  return [
    path,
    ...choices.map((choice) => `${path} = ${String(choice)}`),
    ...required.map((key) => `${path} > ${key} is required`),
    ...Object.entries(properties).flatMap(([key, value]) => keysOf(value, `${path} > ${key}`)),
    ...[items, additionalProperties].flat().flatMap((member) => keysOf(member, `${path} > *`)),
    // What a new alternative requires is asked of no old config.
    ...[...anyOf, ...oneOf].flatMap((one) => keysOf(one, path)).filter((name) => !name.endsWith(' is required')),
  ];
}

/** Types too, which no import would show. */
export function exportsOf(source: string): string[] {
  if (/^export (type )?\*/m.test(source)) throw new Error('cli/index.ts must name each export.');
  const listed = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list = '']) => list.split(','));
  const declared = source.match(/(?<=^export (?:async )?(?:function|const|class|interface|type) )\w+/gm) ?? [];
  return [...listed, ...declared].flatMap((entry) => /\w+$/.exec(entry.trim()) ?? []).map((name) => `export > ${name}`);
}
