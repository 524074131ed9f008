// Services that bind themselves and inject what they need.
import { decorate, fromParent, inject, lazy, optional, scoped, singleton, token } from 'scopewell';
import type { Binding, Token } from 'scopewell';
import { expectTypeOf, test } from 'vitest';

const OrderId = token<string>('OrderId');

test('a class names itself in its binding, with no annotation', () => {
  class Draft {
    static readonly binding = scoped(this, { in: 'form', start: (draft) => draft.open() });
    readonly id = inject(OrderId);
    readonly outer = inject(fromParent(optional(Draft)));
    open() {}
  }
  class Copy extends Draft {
    static override readonly binding = singleton(this);
    readonly original = inject(Draft);
  }
  expectTypeOf([Draft.binding, Copy.binding]).toEqualTypeOf<Binding[]>();
  expectTypeOf(inject(Copy).original.id).toEqualTypeOf<string>();
  expectTypeOf(inject(Draft).outer).toEqualTypeOf<Draft | undefined>();
});

test('a binding that a class carries is checked like any other', () => {
  class Title {
    static readonly binding = scoped(this, { deps: [OrderId] });
    constructor(_id: string) {}
  }
  class Count {
    // @ts-expect-error the constructor takes a number
    static readonly binding = scoped(this, { deps: [OrderId] });
    constructor(_count: number) {}
  }
  expectTypeOf(Title.binding).toEqualTypeOf(Count.binding);
});

test('an abstract class names what implements it', () => {
  class SystemClock implements Clock {
    readonly zone = inject(OrderId);
    now = () => 0;
  }
  abstract class Clock {
    static readonly binding = singleton(this, { class: SystemClock });
    abstract now(): number;
  }
  abstract class Log {
    static readonly binding = singleton(this, { factory: () => new ConsoleLog() });
    abstract write(line: string): void;
  }
  class ConsoleLog extends Log {
    readonly clock = inject(Clock);
    write() {}
  }
  expectTypeOf([Clock.binding, Log.binding]).toEqualTypeOf<Binding[]>();
  expectTypeOf(inject(Clock)).toEqualTypeOf<Clock>();
});

test('two classes name each other, with no annotation', () => {
  class Order {
    static readonly binding = scoped(this, { in: 'form' });
    readonly lines = inject(lazy(() => Lines));
  }
  class Lines {
    static readonly binding = scoped(this, { in: 'form' });
    readonly order = inject(lazy(() => Order));
  }
  expectTypeOf(inject(Order).lines().order()).toEqualTypeOf<Order>();
});

test('two classes name each other in deps', () => {
  class Order {
    static readonly binding = scoped(this, { deps: [lazy(() => Lines)] });
    constructor(_lines: () => Lines) {}
    total = 0;
  }
  class Lines {
    static readonly binding = scoped(this, { deps: [Order] });
    constructor(_order: Order) {}
    count = 0;
  }
  expectTypeOf([Order.binding, Lines.binding]).toEqualTypeOf<Binding[]>();
});

test('a token carries its binding', () => {
  type Clock = { now(): number };
  const Clock = token<Clock>('Clock', (key) =>
    singleton(key, { factory: () => ({ now: () => 0 }) }),
  );
  expectTypeOf(Clock).toEqualTypeOf<Token<Clock>>();
  // @ts-expect-error the factory has to give a Clock
  token<Clock>('Clock', (key) => singleton(key, { factory: () => 0 }));
});

test('start gets the instance, and may return a clean-up', () => {
  class Socket {
    open = () => {};
  }
  class Secure extends Socket {
    shake = async () => () => {};
  }
  singleton(Socket, { start: (socket) => socket.open() });
  singleton(Socket, { class: Secure, start: (socket) => socket.shake() });
  singleton(OrderId, {
    factory: async () => '',
    start: async (id) => void expectTypeOf(id).toEqualTypeOf<string>(),
  });
  // @ts-expect-error a timer is no clean-up
  singleton(Socket, { start: (socket) => setInterval(socket.open) });
});

test('await can be turned off', () => {
  type Query = PromiseLike<string[]> & { where(): Query };
  const Query = token<Query>('Query');
  const query = inject(Query);
  expectTypeOf(singleton(Query, { factory: () => query, await: false })).toEqualTypeOf<Binding>();
  decorate(Query, (inner) => inner.where(), { await: false });
  // @ts-expect-error only false means anything
  singleton(Query, { factory: () => query, await: true });
  // @ts-expect-error the promise would be the instance
  singleton(OrderId, { factory: async () => '', await: false });
});
