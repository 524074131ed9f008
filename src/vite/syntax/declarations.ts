import { append } from '../append.ts';
import { childrenOf, expand, isFunction, ownNodes, type Identifier, type Node } from './nodes.ts';
import type { Close } from './walk.ts';

/** The parts of a pattern or a statement that hold the names it declares. */
function declaringParts(node: Node): (Node | null)[] {
  switch (node.type) {
    case 'AssignmentPattern':
      return [node.left];
    case 'Property':
      return [node.value];
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return [node.id];
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local);
    case 'ExportNamedDeclaration':
      return [node.declaration];
    case 'ExportDefaultDeclaration':
      return [node.declaration].filter(isDeclaration);
    case 'VariableDeclaration':
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
      return childrenOf(node);
    default:
      return [];
  }
}

const isDeclaration = (node: Node): boolean => node.type.endsWith('Declaration');

/** The identifiers that a pattern binds, or that a statement declares in the block around it. */
export const declaredBy = (node: Node): Identifier[] =>
  expand(node, declaringParts).filter((part) => part.type === 'Identifier');

/** The identifiers that `var` declares among these nodes. */
export const hoistedBy = (nodes: readonly Node[]): Identifier[] =>
  nodes.flatMap((node) =>
    node.type === 'VariableDeclaration' && node.kind === 'var' ? declaredBy(node) : [],
  );

const BLOCKS = /^(?:Program|BlockStatement|StaticBlock|For\w*Statement)$/;

/** The identifiers that a node declares for the code inside it. */
function declaredWithin(node: Node): Identifier[] {
  if (isFunction(node)) {
    const heads = node.type === 'FunctionExpression' && node.id ? [node.id] : [];
    const hoisted = node.body ? hoistedBy(ownNodes(node.body)) : [];
    return [...heads, ...hoisted, ...node.params.flatMap(declaredBy)];
  }
  if (node.type === 'ClassExpression') return node.id ? [node.id] : [];
  if (node.type === 'CatchClause') return node.param ? declaredBy(node.param) : [];
  if (node.type === 'SwitchStatement') {
    return node.cases.flatMap(({ consequent }) => blockScoped(consequent));
  }
  if (!BLOCKS.test(node.type)) return [];
  const children = childrenOf(node);
  const hoists = node.type === 'Program' || node.type === 'StaticBlock';
  return [...blockScoped(children), ...(hoists ? hoistedBy(children.flatMap(ownNodes)) : [])];
}

const blockScoped = (statements: readonly Node[]): Identifier[] =>
  statements
    .filter((node) => isDeclaration(node) && !('kind' in node && node.kind === 'var'))
    .flatMap(declaredBy);

/** Knows which declaration each name refers to, at the node that a walk has reached. */
export class Declarations {
  readonly #byName = new Map<string, Identifier[]>();

  /** The walk calls this for every node, and calls the result when it leaves that node. */
  enter(node: Node): Close {
    const declared = declaredWithin(node);
    if (!declared.length) return undefined;
    for (const identifier of declared) append(this.#byName, identifier.name, identifier);
    return () => {
      for (const { name } of declared) this.#byName.get(name)!.pop();
    };
  }

  /** The identifier that declares a name. A global has none. */
  find(name: string): Identifier | undefined {
    return this.#byName.get(name)?.at(-1);
  }
}
