// Rewrites an async function so that it gives the ambient scope back wherever it may stop, and
// takes it again wherever it may go on. Each rule adds its opening text at once, and returns a
// function that adds its closing text, which the walk calls after the nodes inside.
import { declaredBy, hoistedBy } from '../syntax/declarations.ts';
import {
  ownChildren,
  ownNodes,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../syntax/nodes.ts';
import { afterArrow, endOfDirectives, endOfUsing } from '../syntax/positions.ts';
import type { Close } from '../syntax/walk.ts';
import { declaresImport } from './dynamic-imports.ts';
import type { Output } from './output.ts';

type Declaration = NodeOf<'VariableDeclaration'>;

const isAwaitUsing = (node: Node): boolean =>
  node.type === 'VariableDeclaration' && node.kind === 'await using';

const isUsing = (node: Node | null): node is Declaration & { kind: 'using' | 'await using' } =>
  node?.type === 'VariableDeclaration' && node.kind.endsWith('using');

const waits = (node: Node): boolean =>
  node.type === 'AwaitExpression' ||
  (node.type === 'ForOfStatement' && node.await) ||
  isAwaitUsing(node);

const mayStop = (node: Node): boolean =>
  waits(node) || node.type === 'YieldExpression' || node.type === 'ReturnStatement';

const stopsWithin = new WeakMap<Node, boolean>();

/** Answers for all the nodes inside as well, so that nested loops are searched only once. */
function mayStopWithin(body: Node): boolean {
  if (!stopsWithin.has(body)) {
    for (const node of ownNodes(body).reverse()) {
      const inside = ownChildren(node).some((child) => stopsWithin.get(child));
      stopsWithin.set(node, inside || mayStop(node));
    }
  }
  return stopsWithin.get(body)!;
}

/** A function that is not rewritten never sets the scope, so it loses it but cannot leak it. */
export function needsFrame({ async, generator, body }: FunctionNode): boolean {
  if (!async || !body) return false;
  const nodes = ownNodes(body);
  if (!generator && !nodes.some(waits)) return false;
  // The head of such a loop has no room for the declarations that a resource needs.
  if (nodes.some((node) => node.type === 'ForStatement' && isUsing(node.init))) return false;
  // The body moves into a `try` block, where a function cannot share its name with another.
  const functions = (body.type === 'BlockStatement' ? body.body : []).flatMap((node) =>
    node.type === 'FunctionDeclaration' ? [node.id!.name] : [],
  );
  const variables = new Set(hoistedBy(nodes).map(({ name }) => name));
  return (
    new Set(functions).size === functions.length && !functions.some((name) => variables.has(name))
  );
}

/** Gives a function its frame, and ends every path through it with `leave`. */
export function addFrame(node: FunctionNode, out: Output): Close {
  const body = node.body!;
  const open = `const ${out.frame} = {}; try {`;
  const close = `} finally {${out.openOnFrame('leave')}); }`;
  if (body.type !== 'BlockStatement') {
    out.insert(afterArrow(out.code, node), ` { ${open} return (`);
    return () => out.insert(node.end, `); ${close} }`);
  }
  const directives = endOfDirectives(body.body);
  out.insert(directives ?? body.start + 1, `${directives ? ';' : ''} ${open}`);
  return () => out.insert(body.end - 1, close);
}

const resumption = (out: Output): string => `${out.openOnFrame('resume')});`;

function surround(out: Output, start: number, end: number, open: string, close: string): Close {
  out.insert(start, open);
  return () => out.insert(end, close);
}

/** Resumes after some statements, however they end. */
const resumeAfter = (
  out: Output,
  { start, end }: Pick<Node, 'start' | 'end'>,
  before = '',
): Close => surround(out, start, end, ` try {${before} `, ` } finally {${resumption(out)} }`);

function unlabelled(statement: Node): Node {
  while (statement.type === 'LabeledStatement') statement = statement.body;
  return statement;
}

/** Declares a stand-in that disposes a resource, whose own declaration has become a `const`. */
const disposalOf = ({ kind }: Declaration, declarator: Node, out: Output): string =>
  ` ${kind} ${out.newName()} =${out.openOnFrame('disposable')}, ${declaredBy(declarator)[0]!.name})`;

/**
 * A resource that only suspends. A block that Vite lowers for older browsers waits at its end even
 * if it is left before its first `await using`.
 */
const suspension = (out: Output): string =>
  ` using ${out.newName()} =${out.openOnFrame('disposable')});`;

const RUNS_NOTHING = /^Literal|FunctionExpression|ClassExpression/;

/** Passes an expression through the runtime. Its own parentheses keep a comma inside it. */
const pass = (out: Output, { start, end }: Node, open: string): Close =>
  surround(out, start, end, `${open}, (`, '))');

/** Rewrites a node for the part that it plays in its parent. */
export function rewritePart(node: Node, parent: Node, owner: FunctionNode, out: Output): Close {
  switch (parent.type) {
    case 'AwaitExpression':
      return pass(out, node, out.openOnFrame('suspend'));
    case 'YieldExpression':
      return pass(out, node, out.openOnFrame(parent.delegate ? 'delegate' : 'leave'));
    case 'ReturnStatement':
      // An async generator awaits what it returns.
      return owner.generator ? pass(out, node, out.openOnFrame('suspend')) : undefined;
    case 'CatchClause':
    case 'TryStatement':
      // A rejected `await` goes on in one of these blocks.
      if (node === (parent.type === 'CatchClause' ? parent.body : parent.finalizer)) {
        out.insert(node.start + 1, resumption(out));
      }
      return undefined;
    case 'ForOfStatement':
      if (node === parent.body) return rewriteLoopBody(parent, out);
      return node === parent.right && parent.await
        ? pass(out, node, out.openOnFrame('iterable'))
        : undefined;
    case 'AssignmentPattern':
      // In the head of a `catch` or a `for await`, a default value runs before the block does.
      // A function or class is left bare, as it takes its name from the variable.
      return node === parent.right && !RUNS_NOTHING.test(node.type)
        ? surround(out, node.start, node.end, `(${out.openOnFrame('resume')}), `, ')')
        : undefined;
    case 'VariableDeclaration':
      // In the head of a loop the resource has no `init`, and the loop's body disposes it.
      return isUsing(parent) && 'init' in node && node.init
        ? addDisposal(node, parent, out)
        : undefined;
    default:
      return undefined;
  }
}

/** Rewrites a node for what it is. */
export function rewriteNode(node: Node, parent: Node, out: Output): Close {
  if (node.type === 'AwaitExpression' || (node.type === 'YieldExpression' && node.delegate)) {
    return surround(out, node.start, node.end, `${out.openOnFrame('resume')}, `, ')');
  }
  if (declaresImport(node)) {
    const before = ` ${out.newName()} =${out.openOnFrame('suspend')}), `;
    const after = `, ${out.newName()} =${out.openOnFrame('resume')})`;
    return surround(out, node.start, node.end, before, after);
  }
  if (node.type === 'YieldExpression' && !node.argument) {
    out.insert(node.end, `${out.openOnFrame('leave')})`);
  } else if (node.type === 'BlockStatement' && node.body.some(isUsing)) {
    const inside = { start: endOfDirectives(node.body) ?? node.start + 1, end: node.end - 1 };
    return resumeAfter(out, inside, suspension(out));
  } else if (isUsing(node)) {
    makeConstant(node, out);
  } else if (parent.type !== 'LabeledStatement') {
    // A label has to stay directly before its loop.
    const loop = unlabelled(node);
    if (loop.type === 'ForOfStatement' && loop.await) return resumeAfter(out, node);
  }
  return undefined;
}

/** A rejection in the body closes the iterator before any `catch` runs, so the body resumes first. */
function rewriteLoopBody(loop: NodeOf<'ForOfStatement'>, out: Output): Close {
  const { left, body } = loop;
  if (!loop.await && !isUsing(left) && !mayStopWithin(body)) return undefined;
  const disposal = isUsing(left) ? `${suspension(out)}${disposalOf(left, left, out)};` : '';
  return resumeAfter(out, body, (loop.await ? resumption(out) : '') + disposal);
}

function makeConstant(node: Declaration, out: Output): void {
  const end = endOfUsing(out.code, node);
  if (isAwaitUsing(node)) out.replace(node.start, node.start + 'await'.length, '');
  out.replace(end - 'using'.length, end, 'const');
}

function addDisposal(declarator: Node, declaration: Declaration, out: Output): Close {
  // The comma before a further resource has to continue a `const` again.
  const rest = declarator === declaration.declarations.at(-1) ? '' : `; const ${out.newName()} = 0`;
  return () => out.insert(declarator.end, `;${disposalOf(declaration, declarator, out)}${rest}`);
}
