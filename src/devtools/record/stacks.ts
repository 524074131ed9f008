// Turns a stack into the few lines that name the app's own code. It is read at once, because an
// error whose stack has not been read keeps the objects of its frames alive.
import { stackTrace } from '../../core/basics/stack.ts';
import type { Origin } from './model.ts';

const MOST_FRAMES = 3;

/** The functions of this package through which an app opens a scope or takes a hold. */
const DOORS =
  /^(.*\.)?(createScope(Record)?|createContainer|(open)?[hH]old|withScope|runAction|acquire|loadFor|(begin|with)Transaction)$/;

/** Where React and the app share a bundle, only these names tell where the app's frames end. */
const REACT_CALLS_APP = /executeDispatch|react.stack.bottom.frame/;

interface Frame {
  readonly name: string;
  readonly url: string;
}

/** V8 writes `at name (url:1:2)`, and the other engines `name@url:1:2`. */
const parse = (stack: string): Frame[] =>
  stack.split('\n').flatMap((line) => {
    const found =
      /^\s+at (?:async )?(?:(.*?) \()?(.+?):\d+:\d+\)?$/.exec(line) ??
      /^(\S*?)@(.+?):\d+:\d+$/.exec(line);
    return found ? [{ name: found[1] ?? '', url: found[2]! }] : [];
  });

/** Line numbers are left out, as those of a stack are the compiled code's. */
function describe(frames: readonly Frame[]): string[] {
  const react = frames.findIndex(({ name }) => REACT_CALLS_APP.test(name));
  return (react < 0 ? frames : frames.slice(0, react))
    .filter(({ url }) => !/node_modules|^node:/.test(url))
    .slice(0, MOST_FRAMES)
    .map(({ name, url }) => `${name || '(anonymous)'} in ${/([^/\\?]*)(\?.*)?$/.exec(url)![1]}`);
}

/** Where an error was thrown. */
export const framesOf = (stack: unknown): string[] =>
  typeof stack === 'string' ? describe(parse(stack)) : [];

/** The moment and the app's functions of the call into this package that is running. */
export function originOfCall(): Origin {
  const frames = parse(stackTrace(18));
  // A minifier renames the doors, and the stack then tells nothing.
  const door = frames.findLastIndex(({ name }) => DOORS.test(name));
  // The handler that `useAction` returns has no name. WebKit leaves it out, as it ends in a call.
  const first = door + (frames[door]?.name === 'runAction' && !frames[door + 1]?.name ? 2 : 1);
  return { time: Date.now(), frames: door < 0 ? [] : describe(frames.slice(first)) };
}
