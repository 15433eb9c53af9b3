import {
  buildSchema,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
  isScalarType,
  isSpecifiedScalarType,
  isUnionType,
  print,
} from 'graphql';
import { apiSdl } from '../../gateway/composition/compose.ts';
import { code, oneLine, page, table } from './markdown.ts';

const ROOTS = ['Query', 'Mutation', 'Subscription'];

export function apiReference(): string {
  const shop = buildSchema(apiSdl('shop'));
  const types = Object.values(buildSchema(apiSdl('admin')).getTypeMap())
    .filter((type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type))
    .sort((a, b) => Number(ROOTS.includes(b.name)) - Number(ROOTS.includes(a.name)) || (a.name < b.name ? -1 : 1));
  return page('API reference', 'the SDL in schema/', [
    'Every type of the GraphQL API. What is marked *admin* exists only at `/admin/graphql`.',
    ...types.flatMap((type) => [
      `## ${type.name}`,
      oneLine(`${shop.getType(type.name) ? '' : '*admin*'} ${type.description ?? ''}`),
      membersOf(type, shop),
    ]),
  ]);
}

function membersOf(type: GraphQLNamedType, shop: GraphQLSchema): string {
  if (isScalarType(type)) return '';
  if (isUnionType(type)) return `One of ${type.getTypes().map(String).map(code).join(', ')}.`;
  if (isEnumType(type)) {
    const rows = type.getValues().map(({ name, description }) => [code(name), description ?? '']);
    return table(['value', 'meaning'], rows);
  }
  const inShop = shop.getType(type.name);
  const isAdminOnly = (name: string) => inShop && 'getFields' in inShop && !(name in inShop.getFields());
  const fields: (GraphQLField<unknown, unknown> | GraphQLInputField)[] = Object.values(type.getFields());
  const rows = fields.map((field) => {
    const args = 'args' in field ? field.args : [];
    const list = args.length > 0 ? `(${args.map((arg) => `${arg.name}: ${typeOf(arg)}`).join(', ')})` : '';
    const notes = args.flatMap(({ name, description }) => (description ? `${code(name)}: ${description}` : []));
    const meaning = [isAdminOnly(field.name) ? '*admin*' : '', field.description, ...notes].join(' ');
    return [code(field.name + list), code('args' in field ? String(field.type) : typeOf(field)), meaning];
  });
  return table(['field', 'type', 'meaning'], rows);
}

function typeOf({ type, astNode }: GraphQLArgument | GraphQLInputField): string {
  return String(type) + (astNode?.defaultValue ? ` = ${print(astNode.defaultValue)}` : '');
}
