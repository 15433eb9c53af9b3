import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { z } from 'zod';

const instant = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })]);

function scalar<T>(name: string, parseValue: (value: unknown) => T, serialize: (value: unknown) => unknown) {
  return new GraphQLScalarType({
    name,
    serialize,
    parseValue,
    parseLiteral: (node, variables) => parseValue(valueFromASTUntyped(node, variables)),
  });
}

const refuse = (message: string) => new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });

function parseDateTime(value: unknown): Date {
  const text = instant.safeParse(value).data;
  if (text === undefined) throw refuse('A DateTime is ISO 8601 with an offset, such as 2030-01-31T19:30:00+01:00.');
  return new Date(text);
}

function parseMoney(value: unknown): number {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value;
  throw refuse('Money is a whole number of minor units, such as 1999 for 19.99.');
}

export const DateTime = scalar('DateTime', parseDateTime, (value) => z.date().parse(value).toISOString());
export const Money = scalar('Money', parseMoney, parseMoney);
