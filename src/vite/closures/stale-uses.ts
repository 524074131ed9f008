import { isClass, isFunction, type Node } from '../syntax/nodes.ts';
import { walk } from '../syntax/walk.ts';
import { changingAmong } from './changes.ts';
import { componentWithin } from './components.ts';
import { contentsOf } from './list.ts';
import { Names } from './names.ts';
import { siteAt } from './providers.ts';
import { revealedBy } from './revealed.ts';
import { Values, type Value } from './values.ts';
import { Variables, type Use } from './variables.ts';

/** A use of a changing variable in a function or a class that a scope keeps. */
export interface StaleUse extends Use {
  readonly within: Node;
  /** Whether the path ends in a method or a function that is called here. */
  readonly isCalled: boolean;
}

/** The first use of each changing value in each kept function, and in the local ones that it calls. */
function staleAmong(
  kept: Set<Node>,
  replacesScope: (value: Value) => boolean,
  values: Values,
): StaleUse[] {
  const { variables } = values;
  const uses: [Value, StaleUse][] = [];
  for (const within of kept) {
    if (isFunction(within) && replacesScope(values.of(within))) continue;
    const seen = new Set<Value>();
    for (const use of variables.usedIn(within)) {
      const value = values.ofUse(use);
      const { node } = value;
      if (node && node !== variables.component && (isFunction(node) || isClass(node)))
        kept.add(node);
      else if (!seen.has(value)) {
        seen.add(value);
        const parent = variables.names.parentOf(use.path);
        const isCalled = parent?.type === 'CallExpression' && parent.callee === use.path;
        uses.push([value, { ...use, within, isCalled }]);
      }
    }
  }
  const changing = changingAmong(
    uses.map(([value]) => value),
    replacesScope,
    values,
  );
  return uses.flatMap(([value, use]) => (changing.has(value) ? [use] : []));
}

/** Finds the stale uses of a module. One that several providers share is listed once. */
export function staleUsesIn(program: Node): StaleUse[] {
  const names = new Names(program);
  const found = new Map<Node, StaleUse>();
  // What replaces a scope here. A key or a provider further out replaces the scopes inside it too.
  const replacing = new Set<Value>();
  let values: Values | undefined;

  function enterFunction(node: Node): () => void {
    const outer = values;
    if (componentWithin(node, outer?.variables.component, names) === node) {
      values = new Values(new Variables(node, names));
    }
    return () => (values = outer);
  }

  walk(program, (node) => {
    if (isFunction(node) || isClass(node)) return enterFunction(node);
    const site = values && siteAt(node, values);
    if (!values || !site) return undefined;
    const contents = site.list && contentsOf(site.list, values.variables);
    const revealed = revealedBy([...site.compared, ...(contents?.compared ?? [])], values);
    const added = [...revealed].filter((value) => !replacing.has(value));
    for (const value of added) replacing.add(value);
    const stale = contents
      ? staleAmong(contents.kept, (value) => replacing.has(value), values)
      : [];
    for (const use of stale) found.set(use.variable, use);
    return () => added.forEach((value) => replacing.delete(value));
  });
  return [...found.values()].sort((a, b) => a.variable.start - b.variable.start);
}
