import type { Close } from './frames.ts';
import type { Output } from './output.ts';
import {
  childrenOf,
  hoistedNames,
  isFunction,
  namesIn,
  ownNodes,
  propertyName,
  type Node,
} from './syntax.ts';

export const TIMERS = ['setTimeout', 'setInterval', 'queueMicrotask', 'requestAnimationFrame'];
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self'];

/** The names that a statement declares in the block around it. */
function declaredBy(node: Node | null): string[] {
  switch (node?.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return namesIn(node.id);
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name);
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declaredBy(node.declaration);
    case 'SwitchCase':
      return node.consequent.flatMap(declaredBy);
    case 'VariableDeclaration':
      return namesIn(node);
    default:
      return [];
  }
}

const known = new WeakMap<Node, Set<string>>();

/** The names that a node declares for the code inside it. */
function namesWithin(node: Node): Set<string> {
  if (known.has(node)) return known.get(node)!;
  const children = childrenOf(node);
  const names = [children.flatMap(declaredBy)];
  if (isFunction(node)) names.push(namesIn(node.id), node.params.flatMap(namesIn));
  if (node.type === 'ClassExpression') names.push(namesIn(node.id));
  if (node.type === 'CatchClause') names.push(namesIn(node.param));
  if (isFunction(node) || node.type === 'Program' || node.type === 'StaticBlock') {
    names.push(hoistedNames(children.flatMap(ownNodes)));
  }
  return known.set(node, new Set(names.flat())).get(node)!;
}

/** Binds the callback of a timer. An app's own function of the same name is left alone. */
export function bindTimer(node: Node, ancestors: readonly Node[], out: Output): Close {
  const call = ancestors.at(-1);
  if (call?.type !== 'CallExpression' || call.arguments[0] !== node) return undefined;
  if (node.type === 'SpreadElement') return undefined;
  const isGlobal = (named: Node, names: string[]): boolean =>
    named.type === 'Identifier' &&
    names.includes(named.name) &&
    !ancestors.some((ancestor) => namesWithin(ancestor).has(named.name));
  const { callee } = call;
  const isTimer =
    callee.type === 'MemberExpression'
      ? TIMERS.includes(propertyName(callee) as string) && isGlobal(callee.object, GLOBAL_OBJECTS)
      : isGlobal(callee, TIMERS);
  if (!isTimer) return undefined;
  out.insert(node.start, `${out.open('bindCallback')}(`);
  return () => out.insert(node.end, '))');
}
