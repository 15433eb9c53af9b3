// The kinds of value that several parts of the config have.
import type { ApolloServerPlugin, BaseContext } from '@apollo/server';
import { z } from 'zod';
import { secretRef } from '../Secrets.ts';

export const plainId = z.string().regex(/^[\w-]{1,64}$/, 'must be 1 to 64 letters, digits, dashes and underscores');

/** A token, as RFC 9110 has it. */
export const headerName = z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'must be the name of a header');

export const secretHeaders = z.record(headerName, secretRef).default({}).describe('Sent with each request.');

const HOOKS = [
  'serverWillStart',
  'requestDidStart',
  'unexpectedErrorProcessingRequest',
  'startupDidFail',
  '__internal_plugin_id__',
];

/** A factory that was not called, or a misspelt hook, would otherwise let in whom the plugin is there to refuse. */
export const apolloPlugins = <Context extends BaseContext>() =>
  z.array(
    z.custom<ApolloServerPlugin<Context>>(
      (value) => typeof value === 'object' && value !== null && HOOKS.some((hook) => hook in value),
      'must be an Apollo Server plugin: an object with requestDidStart or serverWillStart, from a .ts or .js config',
    ),
  );

/** `false` lifts it. */
export const optionalLimit = (byDefault: number) =>
  z.union([z.int().positive(), z.literal(false)], 'must be a positive integer or false').default(byDefault);

/** The keys of a merchant's or a product's hours. */
export const hours = {
  timeZone: z.string().describe('An IANA zone, such as `Europe/Zurich`.'),
  openingHours: z.string().describe("In OpenStreetMap's `opening_hours` syntax."),
  country: z.string().optional().describe('The ISO 3166-1 code whose holidays count.'),
  region: z.string().optional().describe('The part of the country whose holidays count.'),
};
