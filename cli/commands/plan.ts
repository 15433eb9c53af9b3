import { getOperationAST, OperationTypeNode, parse } from 'graphql';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { parseExactJson, stringifyExactJson } from '../../platform/exactNumbers.ts';
import { indented } from '../../platform/messages.ts';
import { AdminClient } from '../deployment/AdminClient.ts';
import { DataFolder } from '../deployment/DataFolder.ts';
import { DEFAULTS, type Settings } from '../settings.ts';
import { printable, say, sayJson, section } from '../terminal.ts';

interface Options {
  gateway?: string;
  operation?: string;
  variables?: string;
  header?: Record<string, string>;
  allowMutation?: boolean;
  json?: boolean;
}

const replySchema = z.object({
  errors: z.array(z.object({ message: z.string() })).default([]),
  extensions: z.object({ queryPlan: z.looseObject({ text: z.string() }).optional() }).optional(),
});

/** Runs an operation on a gateway's shop API, and prints its plan with the time of each fetch. */
export async function plan(settings: Settings, file: string, options: Options): Promise<void> {
  const { operation: operationName, header = {} } = options;
  const query = readOperation(file, options);
  const variables = attempt('--variables must be JSON', () => parseExactJson(options.variables ?? '{}'));
  const url =
    options.gateway ?? new DataFolder(settings.dataFolder).ownerUrl() ?? `http://${DEFAULTS.host}:${DEFAULTS.port}`;
  const body = stringifyExactJson({ query, operationName, variables });
  const { errors, extensions } = await AdminClient.ofGateway(settings, url).askForPlan(body, header, replySchema);
  const messages = errors.map(({ message }) => printable(message));
  if (!extensions?.queryPlan) throw new SetupError(`The operation was not planned:${indented(messages)}`);
  if (options.json) sayJson(extensions.queryPlan);
  else
    for (const line of [...extensions.queryPlan.text.split('\n'), ...section('Errors', messages)]) say(printable(line));
}

function readOperation(file: string, { operation, allowMutation }: Options): string {
  const text = attempt(`${file} cannot be read`, () => readFileSync(file === '-' ? 0 : file, 'utf8'));
  const type = getOperationAST(
    attempt(`${file} is not GraphQL`, () => parse(text)),
    operation,
  )?.operation;
  if (type === OperationTypeNode.SUBSCRIPTION) throw new SetupError('A subscription has no times to show.');
  if (type === OperationTypeNode.MUTATION && !allowMutation)
    throw new SetupError('To be timed, the mutation must be run. Add --allow-mutation if it may take effect.');
  return text;
}

function attempt<T>(fault: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new SetupError(`${fault}: ${messageOf(cause)}`, { cause });
  }
}
