import {
  type DocumentNode,
  getNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  isUnionType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';

/**
 * The parts of a schema that a document uses, such as `Product`, `Product.name` and `Query.product.id`. Validation alone
 * would miss a field that turns nullable, or a variable's content.
 */
export function coordinatesOf(schema: GraphQLSchema, document: DocumentNode): Set<string> {
  const used = new Set<string>();
  /** Input types of which a variable may hold any part. */
  const open = new Set<string>();
  function useWhole(wrapped: GraphQLType | null | undefined): void {
    const type = getNamedType(wrapped);
    if (!type || open.has(type.name)) return;
    open.add(type.name);
    used.add(type.name);
    if (isEnumType(type)) for (const { name } of type.getValues()) used.add(`${type.name}.${name}`);
    for (const field of isInputObjectType(type) ? Object.values(type.getFields()) : []) {
      used.add(`${type.name}.${field.name}`);
      useWhole(field.type);
    }
  }

  const at = new TypeInfo(schema);
  const fields: string[] = [];
  const use = (type: GraphQLType | null | undefined, member?: string) => {
    const name = getNamedType(type)?.name;
    if (name) used.add(member === undefined ? name : `${name}.${member}`);
  };
  const visitor = visitWithTypeInfo(at, {
    NamedType: ({ name }) => void used.add(name.value),
    VariableDefinition: () => useWhole(at.getInputType()),
    Field: {
      enter({ name }) {
        fields.push(name.value);
        use(at.getParentType(), name.value);
        use(at.getType());
      },
      leave: () => void fields.pop(),
    },
    Argument({ name }) {
      if (!at.getDirective()) use(at.getParentType(), `${fields.at(-1) ?? ''}.${name.value}`);
      use(at.getInputType());
    },
    ObjectField({ name }) {
      use(at.getParentInputType(), name.value);
      use(at.getInputType());
    },
    EnumValue: ({ value }) => use(at.getInputType(), value),
  });
  visit(document, visitor);
  return used;
}

/** As GraphQL Inspector describes it. */
interface Change {
  type: string;
  path?: string;
}

/** Tells which changes hit whoever uses these coordinates. */
export class SchemaUsage {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly used: ReadonlySet<string> | ReadonlyMap<string, unknown>,
  ) {}

  /** `stillValid` says whether the operation is valid after the change. */
  isHitBy({ type, path = '' }: Change, stillValid: boolean): boolean {
    const owner = path.split('.').slice(0, -1).join('.');
    switch (type) {
      case 'FIELD_ARGUMENT_ADDED':
      case 'INPUT_FIELD_ADDED':
        return this.used.has(owner);
      case 'FIELD_ARGUMENT_TYPE_CHANGED':
      case 'INPUT_FIELD_TYPE_CHANGED':
        return this.used.has(path) || (!stillValid && this.used.has(owner));
      case 'UNION_MEMBER_REMOVED':
        return !stillValid && this.used.has(path);
      case 'OBJECT_TYPE_INTERFACE_REMOVED':
        return this.reliesOnInterfaceOf(path);
      default:
        return this.used.has(path);
    }
  }

  /** For traffic, whose documents are not kept: false where a member in use has left its union, or an input is now required. */
  staysValid({ path = '' }: Change, after: GraphQLSchema): boolean {
    const [name = '', field = '', argument] = path.split('.');
    const [was, is] = [this.schema.getType(name), after.getType(name)];
    if (isUnionType(was) && isUnionType(is)) {
      const members = is.getTypes().map(String);
      return was.getTypes().every((member) => members.includes(member.name) || !this.used.has(member.name));
    }
    const parent = isObjectType(is) || isInterfaceType(is) ? is.getFields()[field] : undefined;
    const input = isInputObjectType(is) ? is.getFields()[field] : parent?.args.find((one) => one.name === argument);
    return !isNonNullType(input?.type) || input.defaultValue !== undefined;
  }

  /** `... on ErrorResult` stays valid on a union when one member leaves the interface, and no longer matches it. */
  private reliesOnInterfaceOf(name: string): boolean {
    const object = this.schema.getType(name);
    const interfaces = object && 'getInterfaces' in object ? object.getInterfaces() : [];
    const mayGetIt = [...this.used.keys()].some((used) => {
      const type = this.schema.getType(used);
      if (type && 'getTypes' in type) return type.getTypes().some((member) => member === object);
      return type === object || (isInterfaceType(type) && this.returns(type.name) && interfaces.includes(type));
    });
    return mayGetIt && interfaces.some((parent) => this.used.has(parent.name));
  }

  private returns(name: string): boolean {
    return [...this.used.keys()].some((used) => {
      const [type = '', field = ''] = used.split('.');
      const parent = this.schema.getType(type);
      return parent && 'getFields' in parent && getNamedType(parent.getFields()[field]?.type)?.name === name;
    });
  }
}
