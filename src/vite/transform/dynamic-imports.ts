// A bundler drops the unused exports of a module that `import()` loads only if it recognises the
// code around that call. So the usual forms keep their shape.
import { childrenOf, expand, type Node } from '../syntax/nodes.ts';

const isImport = (node: Node): boolean =>
  node.type === 'ImportExpression' && node.source.type === 'Literal' && !node.options;

/** Whether this is the declarator of `const { a } = await import('module')`. */
export const declaresImport = (node: Node): boolean =>
  node.type === 'VariableDeclarator' &&
  node.init?.type === 'AwaitExpression' &&
  isImport(node.init.argument);

/** The nodes of a callback that only picks exports, which needs no scope. */
const PICKING = new Set([
  'ArrowFunctionExpression',
  'BlockStatement',
  'Identifier',
  'ObjectExpression',
  'ObjectPattern',
  'Property',
  'ReturnStatement',
]);

// A longer path than `module.a` could run a getter.
const picks = (node: Node): boolean =>
  node.type === 'MemberExpression'
    ? node.object.type === 'Identifier' && !node.computed
    : PICKING.has(node.type);

const onlyPicks = (callback: Node): boolean =>
  expand(callback, (node) => (PICKING.has(node.type) ? childrenOf(node) : [])).every(picks);

/** Whether this is a call like `import('module').then((module) => ({ default: module.a }))`. */
export const picksImport = (node: Node): boolean =>
  node.type === 'CallExpression' &&
  node.callee.type === 'MemberExpression' &&
  isImport(node.callee.object) &&
  node.arguments.every(
    (callback) => callback.type === 'ArrowFunctionExpression' && onlyPicks(callback),
  );
