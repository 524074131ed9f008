// Which functions in `provide` the dev server warns of. Each case lists the variables it is to name.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startDevServer } from './dev-server.ts';

let server;
let files = 0;
beforeAll(async () => {
  server = await startDevServer();
});
afterAll(() => server.close());

const IMPORTS = `import { decorate, inject, intercept, scoped, value } from 'scopewell';
  import { latest, ScopeProvider, useAction, useHandler, useOwned, useService } from 'scopewell/react';`;

// The check is silent about a file that it cannot read, so each file ends in a sure warning.
const LAST = `\n;import { useOwned as useLast } from 'scopewell/react';
  export const Last = (last) => useLast(A, [helper(() => last)]);`;

const cases = (wrap, table) =>
  test.for(Object.entries(table))('%s', async ([, [code, ...expected]]) => {
    const warnings = await server.warningsOf(`case${files++}.tsx`, wrap(code) + LAST);
    expect(warnings.map((text) => /uses `(.*?)`/.exec(text)[1])).toEqual([...expected, 'last']);
  });

const asModule = (code) => `${IMPORTS} ${code}`;
const asBody = (code) => asModule(`export function Page({ id, user, ...rest }: Props) { ${code} }`);
const provider = (list, props = '') => `<ScopeProvider ${props} provide={${list}} />`;
const asList = (list) => asBody(`return ${provider(list)}`);
const room = (result) => `scoped(Room, { factory: () => ${result} })`;
/** A provider whose one factory returns this. */
const using = (result, props) => provider(`[${room(result)}]`, props);

describe('a function in the list', () => {
  cases(asList, {
    'as a factory': [`[${room('load(id)')}]`, 'id'],
    'as any other option': [
      '[scoped(A, { init: () => id, start() { user.greet() }, dispose: function () { rest.a } })]',
      'id',
      'user',
      'rest.a',
    ],
    'as a decorator or an interceptor': [
      '[decorate(A, (a) => a + id), intercept(A, () => user)]',
      'id',
      'user',
    ],
    'in an inline class': [
      '[scoped(A, { class: class { a = id } }), scoped(class { b() { user } })]',
      'id',
      'user',
    ],
    'in nested arrays, conditions and spreads': [
      `[[a ? ${room('id')} : null], b && ${room('user')}, ...(c ?? [${room('rest')}])].filter(Boolean)`,
      'id',
      'user',
      'rest',
    ],
    'behind types': [
      `[scoped(A, { factory: (() => (user as User)!.id) satisfies F })] as const`,
      'user.id',
    ],
    'inside a callback of map': [`user.rooms.map((each) => ${room('load(each.id)')})`, 'each.id'],
    'given to a helper': [
      '[roomBindings(() => id), scoped(A, { factory: once(() => user) })]',
      'id',
      'user',
    ],
    'that renders a prop': [`[${room('<rest.Icon title={{ id }} />')}]`, 'rest.Icon', 'id'],
    'is named once for each variable': [`[${room('[id,\n id, user.a, user.a]')}]`, 'id', 'user.a'],
  });
});

describe('a list or a function that the component holds', () => {
  cases(asBody, {
    'in a constant': [`const a = ${room('id')}, list = [a]; return ${provider('list')}`, 'id'],
    'in useMemo': [
      `const list = useMemo(() => [${room('id')}], [id]); return ${provider('list')}`,
      'id',
    ],
    'in useCallback': [
      `const factory = React.useCallback(() => id, [id]); return ${provider('[scoped(A, { factory })]')}`,
      'id',
    ],
    'in a declaration': [
      `return ${provider('[scoped(A, { factory })]')}; function factory() { id }`,
      'id',
    ],
    'in a function that the factory calls': [
      `const a = () => b(), b = () => id + a(); return ${using('a()')}`,
      'id',
    ],
    'in a function that builds the list': [
      `const make = () => user ? [${room('id')}] : []; return ${provider('make()')}`,
      'id',
    ],
    'in a member, whose neighbours do not count': [
      `const all = { list: [${room('id')}], onClick: () => user }, { list } = all;
      const [, second] = [() => user, ${room('rest')}]; return ${provider('[list, second]')}`,
      'id',
      'rest',
    ],
    'and adds to': [
      `let list = []; list.push(${room('id')}); if (a) list = [...list, ${room('user')}]; return ${provider('list')}`,
      'id',
      'user',
    ],
    'in props that it spreads': [
      `const props = { provide: [${room('id')}] }; return <ScopeProvider {...props} />`,
      'id',
    ],
    'for two providers': [
      `const list = [${room('id')}]; return [${provider('list')}, ${provider('list')}]`,
      'id',
    ],
  });
});

describe('a variable that changes', () => {
  cases(asBody, {
    'the result of a hook': [
      `const { a } = useParams(), b = use(B).b; return ${using('a + b')}`,
      'a',
      'b',
    ],
    state: [`const [a, setA] = useState(0); return ${using('setA(a)')}`, 'a'],
    'one that is worked out from a prop': [
      `const a = urlOf(id), b = useMemo(f, [id]); return ${using('a + b')}`,
      'a',
      'b',
    ],
    'one that each render makes anew': [`const a = Date.now(); return ${using('a')}`, 'a'],
    'one that is written': [
      `let a = 0; if (id) a++; const b = []; b.push(id); return ${using('a + b')}`,
      'a',
      'b',
    ],
    'what a ref held during the render': [
      `const ref = useRef(), a = ref.current; return ${using('a')}`,
      'a',
    ],
    'the parameter of a render prop': [
      `return <List row={(row) => ${using('row + id')}} />`,
      'row',
      'id',
    ],
    'the variable of a loop': [`for (const a of user) rows.push(${using('a')})`, 'a'],
  });
});

describe('a component', () => {
  cases(asModule, {
    'with whole props': [
      `export const A = (props) => ${using('props.load(props.a.trim())')}`,
      'props.load',
      'props.a',
    ],
    'without a name': [`export default ({ ids, a }) => ids.map(() => ${using('a')})`, 'a'],
    'in memo': [
      `export const a = memo(({ id }) => { const it = ${using('id')}; return it })`,
      'id',
    ],
    'that a function makes': [
      `export const wrap = (load) => (props) => ${using('load(props.id)')}`,
      'props.id',
    ],
    'that is a class': [
      `export class A extends Component { render() { const { b } = this.state; return ${using('[this.props.a, b, this.ref]')} } }`,
      'this.props.a',
      'b',
    ],
    'that is a class with the list in its members': [
      `export class A extends Component {
        #make = () => this.props.a; first = ${room('this.props.b')};
        list() { return [this.first, scoped(A, { factory: this.#make })] }
        render() { return ${provider('this.list()')} } }`,
      'this.props.a',
      'this.props.b',
    ],
    'that is a hook': [`export const useRoom = (id) => useOwned(Room, [${room('id')}])`, 'id'],
    'without JSX': [
      `export const A = ({ id }) => createElement(ScopeProvider, { provide: [${room('id')}] })`,
      'id',
    ],
  });

  cases(String, {
    'with renamed imports': [
      `import { ScopeProvider as P, useOwned as own } from 'scopewell/react'; import { value as is } from 'scopewell';
      export const A = ({ a, b, c }) => own(K, [${room('a')}]) && <P provide={[is(C, c), ${room('b + c')}]} />`,
      'a',
      'b',
    ],
    'with namespace imports': [
      `import * as R from 'scopewell/react'; import * as S from 'scopewell';
      export const A = ({ a, b, c }) => R.useOwned(K, [S.${room('a')}]) && <R.ScopeProvider provide={[S.value(C, c), S.${room('b + c')}]} />`,
      'a',
      'b',
    ],
  });
});

describe('there is no warning for', () => {
  cases(asList, {
    'the value of value() or latest()': ['[value(A, () => id), latest(B, { b() { user } })]'],
    'callbacks that run during the render': [
      `[user.keys.filter((a) => a !== id).map((a) => value(a, id)), (() => [value(A, rest)])(), when(a, () => value(B, user))]`,
    ],
    'what is read during the render': ['[scoped(A, { in: id, eager: user.isEager })]'],
    'a name that is shadowed': [
      `[scoped(A, { factory: (id) => { try {} catch (user) { user } { var rest } return id + rest } })]`,
    ],
    'a name that is no variable': [
      `[${room('{ id: for (;;) break id; return { user: a.id, b: <user id="" /> } }')}]`,
    ],
    'a type': [`[${room('load<typeof id>() as typeof user')}]`],
    'the elements of a constant': [`NAMES.map((name) => ${room('name')})`],
  });

  cases(asBody, {
    'refs and setters': [
      `const a = useRef(), [, b] = useState(), [, c] = React.useReducer(f), [d] = useState(f); a.current = id;
      return ${using('[a.current, b(), c(), d]')}`,
    ],
    'handlers, actions and the services of an outer scope': [
      `const a = useHandler(() => id), b = useAction(() => id), c = useService(Api); return ${using('[a(), b(), c.load()]')}`,
    ],
    constants: [
      `const a = 5, b = { a, c: SETTINGS.c }, d = useMemo(() => new D(), []); return ${using('[a, b, d]')}`,
    ],
    'a function that uses nothing': [`const make = () => new Room(); return ${using('make()')}`],
    'functions that only decide what is listed': [
      `const a = useQuery(() => id), b = sortBy(user, () => id); return ${provider('[a && A, helper(a, b), b ? A : B]')}`,
    ],
    'a provider that is shadowed': [`const { ScopeProvider } = rest; return ${using('id')}`],
    "another library's prop": [`return <Other provide={[${room('id')}]} />`],
  });

  cases(asModule, {
    'a variable of the module': [`let id = 1; id++; export const A = () => ${using('[id, A]')}`],
    'the variables of a test': [
      `test('a', () => { vi.useFakeTimers(); let id = load(); render(${using('id')}); const A = () => ${using('id')};
        renderHook(() => useOwned(Room, [${room('id')}])) })`,
    ],
    'the this of another object': [
      `export class A extends Component { render() { return ${provider('[scoped(A, { start() { this.props }, class: class { a = this.props } })]')} } }`,
    ],
  });

  cases(String, {
    "another library's ScopeProvider": [
      `import 'scopewell/react'; import { ScopeProvider } from 'other'; export const A = ({ id }) => ${using('id')}`,
    ],
  });
});

describe('a variable that replaces the scope', () => {
  const passing = (passed, result) =>
    `return ${provider(`[value(A, ${passed}), ${room(result)}]`)}`;
  cases(asBody, {
    'as a value': [passing('id', 'id + user'), 'user'],
    'as a key or a name': [
      `return ${using('id + user.id + rest', 'key={`${id}-a`} name={String(user.id)}')}`,
      'rest',
    ],
    'as the key of an element around': [
      `return [<p key={id}>{a && ${using('id')}}</p>, ${using('id.a')}]`,
      'id.a',
    ],
    'as a value of a provider around': [
      `return <ScopeProvider provide={[value(A, id)]}>${using('id')}</ScopeProvider>`,
    ],
    'as a value of useOwned': [`useOwned(Room, [value(A, id), ${room('id')}])`],
    'covers its members': [passing('user', 'user.id + user?.a.b')],
    'does not cover its owner or its neighbours': [
      passing('user.id', '[user["id"], user.name, user]'),
      'user.name',
      'user',
    ],
    'covers its other names': [
      `const { a } = user, b = user.b; ${passing('[a, user.b]', 'user.a + b')}`,
    ],
    'covers what is worked out from it alone': [
      `const a = urlOf(id), b = id + user; ${passing('{ id }', 'a + b')}`,
      'b',
    ],
    'covers the dependencies of a callback': [
      `const a = useCallback(() => id, [id]); ${passing('a', 'a() + id')}`,
    ],
    'is not one that only a comparison shows': [passing('id > 0', 'id'), 'id'],
    'is not one in latest()': [`return ${provider(`[latest(A, id), ${room('id')}]`)}`, 'id'],
  });
});

describe('the comment scopewell-ignore', () => {
  cases(asBody, {
    'works at the end of a line, and only there': [
      `return ${using('[\n id, // scopewell-ignore\n user]')}`,
      'user',
    ],
    'works above a line': [
      `return ${using('[\n // scopewell-ignore: It never changes.\n id,\n user]')}`,
      'user',
    ],
    'works above a function, also in JSX': [
      `return <p>\n{/* scopewell-ignore */}\n${using('[\nid,\nuser]')}</p>`,
    ],
  });
});
