import { type ASTVisitor, GraphQLError, Kind, type SelectionSetNode, type ValidationContext } from 'graphql';

export const MAX_TOKENS = 10_000;
const LIMITS = { depth: 20, fields: 2000, rootFields: 25 };

interface Size {
  depth: number;
  fields: number;
  /** Those of the selection itself, not of the ones below. */
  rootFields: number;
}

const NOTHING: Size = { depth: 0, fields: 0, rootFields: 0 };
const WORDS: Record<keyof Size, string> = { depth: 'levels', fields: 'fields', rootFields: 'top-level fields' };

/** Bounds an operation as it is with its fragments spread out. Each fragment is measured once, however often it is used. */
export function operationSizeRule(context: ValidationContext): ASTVisitor {
  const fragments = new Map<string, Size>();

  function measureFragment(name: string): Size {
    const known = fragments.get(name);
    if (known) return known;
    // A cycle counts as nothing here: another rule reports it.
    fragments.set(name, NOTHING);
    const size = measure(context.getFragment(name)?.selectionSet);
    fragments.set(name, size);
    return size;
  }

  function measure(set: SelectionSetNode | undefined): Size {
    const sizes = (set?.selections ?? []).map((selection): Size => {
      if (selection.kind === Kind.FRAGMENT_SPREAD) return measureFragment(selection.name.value);
      const { depth, fields, rootFields } = measure(selection.selectionSet);
      return selection.kind === Kind.FIELD
        ? { depth: depth + 1, fields: fields + 1, rootFields: 1 }
        : { depth, fields, rootFields };
    });
    return sizes.reduce(
      (a, b) => ({
        depth: Math.max(a.depth, b.depth),
        fields: a.fields + b.fields,
        rootFields: a.rootFields + b.rootFields,
      }),
      NOTHING,
    );
  }

  return {
    OperationDefinition(node) {
      const size = measure(node.selectionSet);
      for (const what of ['depth', 'fields', 'rootFields'] as const) {
        if (size[what] <= LIMITS[what]) continue;
        const message = `The operation has ${size[what]} ${WORDS[what]}, and the limit is ${LIMITS[what]}.`;
        context.reportError(new GraphQLError(message, { nodes: node }));
      }
      return false;
    },
  };
}
