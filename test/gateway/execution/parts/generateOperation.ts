import { doTypesOverlap, getNamedType, isAbstractType, isCompositeType, isUnionType } from 'graphql';

const HOSTILE_ALIASES = ['constructor', 'toString', 'hasOwnProperty', '__proto__', 'length', 'then'];

/** An operation that follows from the seed. It may be invalid, where two fields under one name cannot be merged. */
export function generateOperation(schema, seed, { defer = false } = {}) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const oneIn = (n) => random() * n < 1;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const composites = Object.values(schema.getTypeMap()).filter((t) => isCompositeType(t) && !t.name.startsWith('__'));
  const [fragments, definitions, variables, fieldOf] = [[], new Map(), {}, new Map()];

  function variable(name, type, values) {
    if (!definitions.has(name)) {
      const hasDefault = oneIn(3);
      definitions.set(name, `$${name}: ${type}${hasDefault ? ` = ${JSON.stringify(pick(values))}` : '!'}`);
      if (!hasDefault || oneIn(2)) variables[name] = pick(values);
    }
    return `$${name}`;
  }

  function condition() {
    if (!oneIn(6)) return '';
    const value = oneIn(5) ? pick([true, false]) : variable(pick(['yes', 'no', 'valueOf']), 'Boolean', [true, false]);
    return `@${pick(['skip', 'include'])}(if: ${value})`;
  }

  let labels = 0;
  function deferral() {
    if (!defer || oneIn(4)) return '';
    const unless = oneIn(5)
      ? `if: ${oneIn(3) ? pick([true, false]) : variable('later', 'Boolean', [true, false])}`
      : '';
    return unless || oneIn(2) ? `@defer(label: "L${labels++}" ${unless})` : '@defer';
  }

  function aliasOf(name) {
    const alias = oneIn(25) ? pick(HOSTILE_ALIASES) : oneIn(5) && `a${pick([1, 2])}_${name}`;
    if (!alias || (fieldOf.get(alias) ?? name) !== name) return '';
    fieldOf.set(alias, name);
    return `${alias}:`;
  }

  function field(type, depth) {
    const choices = Object.values(isUnionType(type) ? {} : type.getFields()).filter(
      (choice) => depth > 0 || !isCompositeType(getNamedType(choice.type)),
    );
    if (choices.length === 0 || oneIn(10)) return `${aliasOf('__typename')} __typename`;
    const { name, type: result } = pick(choices);
    const args = {
      label: () => `(prefix: ${variable('prefix', 'String', ['a', '"); throw 1 //'])})`,
      cost: () => '(currency: "CHF")',
      stars: () => '(scale: 5)',
    }[name]?.();
    const inner = isCompositeType(getNamedType(result)) ? selections(getNamedType(result), depth - 1) : '';
    return `${aliasOf(name)} ${name}${args ?? ''} ${condition()} ${inner}`;
  }

  function fragment(type, depth, nesting) {
    const on = pick(composites.filter((other) => doTypesOverlap(schema, type, other)));
    // Where no __typename comes, Apollo forgets an object's type inside a wider fragment, and drops fields.
    return `${isAbstractType(on) && !isAbstractType(type) ? '__typename' : ''} ${spread(type, on, depth, nesting)}`;
  }

  function spread(type, on, depth, nesting) {
    const known = fragments.find((other) => other.on === on && other.depth <= depth);
    if (known && oneIn(2)) return `...${known.name} ${condition()} ${deferral()}`;
    if (oneIn(8)) return `... ${condition()} ${deferral()} ${selections(type, depth, nesting + 1)}`;
    const body = selections(on, depth, nesting + 1);
    if (oneIn(2)) return `... on ${on} ${condition()} ${deferral()} ${body}`;
    const name = `F${fragments.length}`;
    fragments.push({ name, on, depth, text: `fragment ${name} on ${on} ${body}` });
    return `...${name} ${condition()} ${deferral()}`;
  }

  function selections(type, depth, nesting = 0) {
    const isFragment = () => nesting < 2 && (isAbstractType(type) ? !oneIn(3) : oneIn(defer ? 3 : 7));
    const one = () => (isFragment() ? fragment(type, depth, nesting) : field(type, depth));
    return `{ ${Array.from({ length: pick([1, 2, 2, 3, 4]) }, one).join(' ')} }`;
  }

  for (let i = 0; i < 5; i++) random();
  const root = oneIn(8) ? schema.getMutationType() : schema.getQueryType();
  const body = selections(root, 3);
  const head = `${root.name.toLowerCase()} ${definitions.size > 0 ? `(${[...definitions.values()]})` : ''}`;
  return { root: root.name, query: [head, body, ...fragments.map(({ text }) => text)].join('\n'), variables, fieldOf };
}
