import type { Declarations } from '../syntax/declarations.ts';
import { propertyName, type Node } from '../syntax/nodes.ts';
import type { Close } from '../syntax/walk.ts';
import type { Output } from './output.ts';

export const TIMERS = ['setTimeout', 'setInterval', 'queueMicrotask', 'requestAnimationFrame'];
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self'];

/** Binds the callback of a timer. An app's own function of the same name is left alone. */
export function bindTimer(node: Node, call: Node, declarations: Declarations, out: Output): Close {
  if (call.type !== 'CallExpression' || call.arguments[0] !== node) return undefined;
  if (node.type === 'SpreadElement') return undefined;
  const isGlobal = (named: Node, names: string[]): boolean =>
    named.type === 'Identifier' && names.includes(named.name) && !declarations.find(named.name);
  const { callee } = call;
  const isTimer =
    callee.type === 'MemberExpression'
      ? TIMERS.includes(propertyName(callee) as string) && isGlobal(callee.object, GLOBAL_OBJECTS)
      : isGlobal(callee, TIMERS);
  if (!isTimer) return undefined;
  out.insert(node.start, `${out.open('bindCallback')}(`);
  return () => out.insert(node.end, '))');
}
