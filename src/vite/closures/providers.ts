import { keyName, type Node } from '../syntax/nodes.ts';
import type { Names } from './names.ts';
import type { Values } from './values.ts';

/** The module that exports `ScopeProvider` and `useOwned`. */
export const ADAPTER = 'scopewell/react';

/** An element, or a call of `useOwned`. */
export interface Site {
  /** The list of bindings, if this is a provider that has one. */
  readonly list: Node | undefined;
  /** The other expressions that replace its scope, and all scopes inside it, when they change. */
  readonly compared: Node[];
}

function isExport(node: Node, name: string, names: Names): boolean {
  const found = names.importOf(node);
  return found?.from === ADAPTER && found.name === name;
}

type Prop = [name: unknown, value: Node];

/** The props in an object, if the component writes that object itself. */
function propsIn(object: Node | undefined, values: Values): Prop[] {
  const literal = object && values.of(object).node;
  if (literal?.type !== 'ObjectExpression') return [];
  return literal.properties.flatMap((property): Prop[] =>
    property.type === 'Property' ? [[keyName(property), property.value]] : [],
  );
}

function propOf(attribute: Node, values: Values): Prop[] {
  if (attribute.type === 'JSXSpreadAttribute') return propsIn(attribute.argument, values);
  return attribute.type === 'JSXAttribute' && attribute.value?.type === 'JSXExpressionContainer'
    ? [[attribute.name.name, attribute.value.expression]]
    : [];
}

function elementOf(type: Node | undefined, given: Prop[], names: Names): Site {
  const isProvider = !!type && isExport(type, 'ScopeProvider', names);
  const props = new Map(given);
  const compared = isProvider ? ['key', 'name', 'signal', 'container'] : ['key'];
  return {
    list: isProvider ? props.get('provide') : undefined,
    compared: compared.flatMap((name) => props.get(name) ?? []),
  };
}

export function siteAt(node: Node, values: Values): Site | undefined {
  const { names } = values.variables;
  if (node.type === 'JSXElement') {
    const { name, attributes } = node.openingElement;
    return elementOf(
      name,
      attributes.flatMap((attribute) => propOf(attribute, values)),
      names,
    );
  }
  if (node.type !== 'CallExpression') return undefined;
  const [first, second] = node.arguments;
  if (names.calledBy(node) === 'createElement')
    return elementOf(first, propsIn(second, values), names);
  return first && isExport(node.callee, 'useOwned', names)
    ? { list: second, compared: [first] }
    : undefined;
}
