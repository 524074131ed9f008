// The transform knows no bundler. It takes JavaScript with its ESTree, and gives code and a map.
import { Declarations } from '../syntax/declarations.ts';
import {
  isFunction,
  propertyName,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../syntax/nodes.ts';
import { endOfDirectives } from '../syntax/positions.ts';
import { SKIP, walk } from '../syntax/walk.ts';
import { declaresImport } from './dynamic-imports.ts';
import { addFrame, needsFrame, rewriteNode, rewritePart } from './frames.ts';
import { Output, RUNTIME } from './output.ts';
import { bindPromises, PROMISE_METHODS } from './promises.ts';
import { applyEdits, type Edited } from './source-map.ts';
import { bindTimer, TIMERS } from './timers.ts';

/** Code without one of these words needs no parsing. */
export const WORDS = new RegExp(`\\b(?:${['async', ...PROMISE_METHODS, ...TIMERS].join('|')})\\b`);

const ENDS_IN_SEMICOLON = new Set([
  'AccessorProperty',
  'ExportDefaultDeclaration',
  'ExpressionStatement',
  'PropertyDefinition',
  'ReturnStatement',
  'ThrowStatement',
  'VariableDeclaration',
]);

const isLoopHead = (node: Node, parent: Node): boolean =>
  parent.type.startsWith('For') && 'body' in parent && parent.body !== node;

/** Vitest moves `vi.hoisted()` above all imports, where the runtime is not there yet. */
const isHoistedByVitest = (node: Node): boolean =>
  node.type === 'CallExpression' &&
  node.callee.type === 'MemberExpression' &&
  node.callee.object.type === 'Identifier' &&
  ['vi', 'vitest'].includes(node.callee.object.name) &&
  propertyName(node.callee) === 'hoisted';

/** An added `import` would turn a CommonJS file into an ES module that exports nothing. */
const isCommonJs = (code: string, { body }: NodeOf<'Program'>): boolean =>
  !body.some(({ type }) => /^(Import|Export)/.test(type)) &&
  /\b(?:module\.exports|exports\.\w|require\()/.test(code);

const importsRuntime = ({ body }: NodeOf<'Program'>): boolean =>
  body.some((node) => node.type === 'ImportDeclaration' && node.source.value === RUNTIME);

/**
 * Rewrites a module so that the ambient scope follows its awaits and callbacks. Returns nothing if
 * there is nothing to do. An `await` at the top level stays: a module never starts in a scope.
 */
export function transform(
  code: string,
  program: NodeOf<'Program'>,
  file: string,
): Edited | undefined {
  if (isCommonJs(code, program) || importsRuntime(program)) return undefined;
  const out = new Output(code);
  const later = new Map<Node, () => void>();
  // Only timers need to know what a name refers to, and most modules have none.
  const declarations = TIMERS.some((name) => code.includes(name)) ? new Declarations() : undefined;
  // For each ancestor, the function whose frame the nodes inside it can reach.
  const owners: (FunctionNode | undefined)[] = [];

  walk(program, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (!parent) return declarations?.enter(node);
    if (isHoistedByVitest(node) || (node.type === 'AwaitExpression' && declaresImport(parent))) {
      return SKIP;
    }
    // A function's parameters are evaluated before its frame exists.
    const owner = isFunction(parent) && node !== parent.body ? undefined : owners.at(-1);
    const framed = isFunction(node) && needsFrame(node) ? node : undefined;
    const closers = [
      owner && rewritePart(node, parent, owner, out),
      declarations && bindTimer(node, parent, declarations, out),
      bindPromises(node, ancestors, out, later),
      owner && rewriteNode(node, parent, out),
      framed && addFrame(framed, out),
      declarations?.enter(node),
    ];
    owners.push(isFunction(node) || node.type === 'StaticBlock' ? framed : owner);

    return () => {
      owners.pop();
      // Text that was added to the end of a statement could join it to the next line.
      const endsInEdit = out.edits.at(-1)?.start === node.end;
      if (endsInEdit && ENDS_IN_SEMICOLON.has(node.type) && !isLoopHead(node, parent)) {
        out.insert(node.end, ';');
      }
      for (const close of closers.reverse()) close?.();
      later.get(node)?.();
    };
  });
  if (!out.edits.length) return undefined;

  const directives = endOfDirectives(program.body);
  const start = directives ?? /^(?:#!.*\r?\n)?/.exec(code)![0].length;
  const header = { start, end: start, text: (directives ? ';' : '') + out.header() };
  return applyEdits(code, [header, ...out.edits], file);
}
