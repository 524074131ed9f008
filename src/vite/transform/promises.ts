// Rewrites `promise.then(callback)` to `bindPromise(promise, 'then').then(callback)`.
//
// A `?.` to the left of the call could no longer skip it from inside those parentheses, so it
// becomes a condition: `a?.b().then(c)` is `(t = a) == null ? void 0 : bindPromise(t?.b(), …)…`.
import { expand, propertyName, type Node, type NodeOf } from '../syntax/nodes.ts';
import { afterOperand } from '../syntax/positions.ts';
import type { Close } from '../syntax/walk.ts';
import { picksImport } from './dynamic-imports.ts';
import type { Output } from './output.ts';

export const PROMISE_METHODS = ['then', 'catch', 'finally'];

/** One step of a chain such as `a.b(c)?.[d]`. */
type Link = NodeOf<'MemberExpression' | 'CallExpression'>;

const isLink = (node: Node): node is Link =>
  node.type === 'MemberExpression' || node.type === 'CallExpression';

const operandOf = (link: Link): Node =>
  link.type === 'MemberExpression' ? link.object : link.callee;

/** An operand in parentheses is a chain of its own. */
const continues = (link: Node, operand: Node): boolean =>
  isLink(link) && operandOf(link) === operand && link.start === operand.start;

function linkBefore(link: Link): Link[] {
  const operand = operandOf(link);
  return isLink(operand) && continues(link, operand) ? [operand] : [];
}

/** The links that end in `last`, from left to right. */
const linksTo = (last: Link): Link[] => expand(last, linkBefore).reverse();

const readsPromiseMethod = (link: Link, index: number, links: Link[]): boolean =>
  links[index + 1]?.type === 'CallExpression' &&
  !picksImport(links[index + 1]!) &&
  PROMISE_METHODS.includes(propertyName(link) as string) &&
  operandOf(link).type !== 'Super';

/** A condition gives a value, but `delete` and a call of the whole chain need a reference. */
function isUsedAsReference(last: Link, ancestors: readonly Node[]): boolean {
  const [user, chain] = ancestors.slice(-2);
  if (user?.type === 'UnaryExpression') return user.operator === 'delete';
  if (last.type === 'CallExpression') return false;
  if (user?.type === 'TaggedTemplateExpression') return user.tag === chain;
  return user?.type === 'CallExpression' && user.callee === chain;
}

/** In `a.b?.()` a variable keeps `a` until the call, which only works if no code runs between. */
function losesReceiver(link: Link): boolean {
  if (!link.optional || link.type !== 'CallExpression') return false;
  const { callee } = link;
  if (callee.type !== 'MemberExpression') return callee.type === 'ChainExpression';
  return !continues(link, callee) || (callee.computed && callee.property.type !== 'Literal');
}

/**
 * Binds the callbacks of the chain that ends in `node`. The edits between two links come before
 * the walk has reached the operands, so they are kept in `later`, by the operand that they follow.
 */
export function bindPromises(
  node: Node,
  ancestors: readonly Node[],
  out: Output,
  later: Map<Node, () => void>,
): Close {
  if (!isLink(node) || continues(ancestors.at(-1)!, node)) return undefined;
  const links = linksTo(node);
  const lastBound = links.findLastIndex(readsPromiseMethod);
  if (lastBound < 0) return undefined;
  const leading = links.slice(0, lastBound);
  const hasCondition = leading.some((link) => link.optional);
  if (leading.some(losesReceiver) || (hasCondition && isUsedAsReference(node, ancestors))) {
    return undefined;
  }

  // Each call that is added opens where the chain begins, or else after the latest condition.
  const start = { before: '', text: '' };
  let opening = start;
  const wrap = (link: Link, open: string, close: string): typeof start => {
    const operand = operandOf(link);
    const closing = { before: close, text: '' };
    const earlier = later.get(operand);
    opening.text = open + opening.text;
    later.set(operand, () => {
      earlier?.();
      out.insert(afterOperand(out.code, operand), closing.before + closing.text);
    });
    return closing;
  };

  for (const [index, link] of links.slice(0, lastBound + 1).entries()) {
    if (link.optional && index < lastBound) {
      const value = out.newVariable();
      let operand = value;
      // In `a.b?.()` the method is called on `a`, which has to be kept.
      const method = links[index - 1];
      if (link.type === 'CallExpression' && method?.type === 'MemberExpression') {
        const receiver = method.object.type === 'Super' ? 'this' : out.newVariable();
        if (receiver !== 'this') wrap(method, `(${receiver} = `, ')');
        operand = `(() => {}).bind.call(${value}, ${receiver})`;
      }
      opening = wrap(link, `(${value} = `, ') == null ? void 0 : ');
      opening.text = operand;
    }
    if (readsPromiseMethod(link, index, links)) {
      wrap(link, out.open('bindPromise'), `, '${propertyName(link) as string}')`);
    }
  }
  if (!hasCondition) {
    out.insert(node.start, start.text);
    return undefined;
  }
  // With a new frame `resume` only returns its argument. Bare parentheses at the start of a line
  // would continue a statement that has no semicolon.
  out.insert(node.start, `${out.open('resume')}{}, ${start.text}`);
  return () => out.insert(node.end, ')');
}
