// An app may compile this package with Babel or SWC in loose mode. Those take whatever is spread or
// destructured for an array, so `[...set]` becomes `[].concat(set)`. Their `for…of` takes any iterable.
// Only the types tell an array from another iterable, so this asks the type checker.
import { resolve } from 'node:path';
import { SyntaxKind } from 'typescript/ast';
import { API, TypeFlags } from 'typescript/sync';

/** The expression or pattern whose items a node takes, if loose mode needs that to be an array. */
function iterableOf(node) {
  if (node.kind === SyntaxKind.SpreadElement) return node.expression;
  if (node.kind === SyntaxKind.ArrayBindingPattern) return node;
  const assigns = node.operatorToken?.kind === SyntaxKind.EqualsToken;
  return assigns && node.left.kind === SyntaxKind.ArrayLiteralExpression ? node.right : undefined;
}

/** The changes that put `Array.from` around what a node iterates over, as [start, end, text]. */
function changesFor(node, path) {
  const { parent } = node;
  if (node.kind === SyntaxKind.SpreadElement) {
    const { expression } = node;
    const isCopy =
      parent.kind === SyntaxKind.ArrayLiteralExpression && parent.elements.length === 1;
    if (!isCopy) return wrap(expression);
    return [
      [parent.getStart(), parent.getStart() + 1, 'Array.from('],
      [node.getStart(), node.getStart() + '...'.length, ''],
      [parent.end - 1, parent.end, ')'],
    ];
  }
  const value =
    node.right ?? (parent.kind === SyntaxKind.VariableDeclaration && parent.initializer);
  if (value) return wrap(value);
  throw new Error(`src/${path} destructures ${node.getText()} from what may not be an array.`);
}

const wrap = (node) => [
  [node.getStart(), node.getStart(), 'Array.from('],
  [node.end, node.end, ')'],
];

function rewrite({ path, code }, { program, checker }) {
  const changes = [];
  const isArray = (type) => !(type.flags & TypeFlags.Any) && checker.isArrayLikeType(type);
  function visit(node) {
    const iterable = iterableOf(node);
    if (iterable && !isArray(checker.getTypeAtLocation(iterable))) {
      changes.push(...changesFor(node, path));
    }
    node.forEachChild(visit);
  }
  visit(program.getSourceFile(resolve('src', path)));
  return changes
    .sort((a, b) => b[0] - a[0] || b[1] - a[1])
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);
}

/** The sources, each with a `safeCode` that spreads and destructures only arrays. No line moves. */
export function withArraysOnly(sources) {
  const api = new API({ cwd: process.cwd() });
  try {
    const [project] = api
      .createSnapshot({ openProjects: [resolve('src/tsconfig.json')] })
      .getProjects();
    return sources.map((source) => ({ ...source, safeCode: rewrite(source, project) }));
  } finally {
    api.close();
  }
}
