// Rewrites `promise.then(callback)` to `bindPromise(promise, 'then').then(callback)`.
//
// A `?.` to the left of the call could no longer skip it from inside those parentheses, so it
// becomes a condition: `a?.b().then(c)` is `(t = a) == null ? void 0 : bindPromise(t?.b(), …)…`.
//
// The whole module shares the variable `t`. A getter or a call may run any chain again, also the
// same one, so none of the app's code may run between a write of `t` and the reads of that value.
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

/** In `(a.b)?.()` the method is called on `a`, which is out of reach inside its parentheses. */
function losesReceiver(link: Link): boolean {
  if (!link.optional || link.type !== 'CallExpression') return false;
  const { callee } = link;
  return callee.type === 'MemberExpression'
    ? !continues(link, callee)
    : callee.type === 'ChainExpression';
}

/** Engines parse far fewer nested calls than chained ones, so no more than this many are nested. */
const MAX_NESTED_CALLS = 32;

/** The links before which the chain so far goes into the variable, to go on from there. */
function cutsAmong(leading: Link[], links: Link[]): Set<Link> {
  const bound = leading.filter((link, index) => readsPromiseMethod(link, index, links));
  return new Set([
    ...leading.filter((link) => link.optional),
    ...bound.filter((_, index) => (index + 1) % MAX_NESTED_CALLS === 0),
  ]);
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

  const cuts = cutsAmong(leading, links);
  const lastCut = leading.findLast((link) => cuts.has(link));

  // Each call that is added opens where the chain begins, or else after the latest cut.
  const start = { text: '' };
  let opening = start;
  const wrap = (link: Link, open: string, close: string): typeof start => {
    const operand = operandOf(link);
    const following = { text: '' };
    const earlier = later.get(operand);
    opening.text = open + opening.text;
    later.set(operand, () => {
      earlier?.();
      out.insert(afterOperand(out.code, operand), close + following.text);
    });
    return following;
  };

  const cut = (link: Link, before: Link | undefined): void => {
    const t = out.temporary();
    // The conditions stand side by side, as nested ones would be as deep as the chain is long.
    const next = link === lastCut ? ' ? void 0 : ' : ' || ';
    if (link.type === 'CallExpression' && before?.type === 'MemberExpression') {
      // In `a.b?.()` the method is called on `a`. An array keeps that while a getter of `b` runs.
      const isSuper = before.object.type === 'Super';
      wrap(before, isSuper ? 'this, ' : `${t} = `, isSuper ? '' : `, ${t}`);
      opening = wrap(link, `(${t} = [`, `])[1] == null${next}`);
      opening.text = `(() => {}).bind.call(${t}[1], ${t}[0])`;
    } else {
      opening = wrap(link, `(${t} = `, (link.optional ? ') == null' : ', false)') + next);
      opening.text = t;
    }
  };

  for (const [index, link] of links.slice(0, lastBound + 1).entries()) {
    if (cuts.has(link)) cut(link, links[index - 1]);
    // Cuts that skip nothing end inside the last added call, so the chain can still be assigned to.
    if (index === lastBound && !hasCondition) opening = start;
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
