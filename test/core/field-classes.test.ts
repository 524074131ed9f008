// Under Fast Refresh, a class that has only fields is given a method, so that it does not pass for a
// component. stacks/hot-reload has the edits.
import { isObservableProp, makeAutoObservable } from 'mobx';
import { createContainer, scoped } from 'scopewell';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

const methodsOf = (type) => Object.getOwnPropertyNames(type.prototype);

test('without Fast Refresh a class is left as it is', () => {
  class Draft {
    static binding = scoped(this);
  }
  expect(methodsOf(Draft)).toEqual(['constructor']);
});

test('with it, the class has a method, and its instances look as they did', () => {
  vi.stubGlobal('$RefreshReg$', () => {});
  class Draft {
    static binding = scoped(this);
    title = 'Order';
    constructor() {
      makeAutoObservable(this);
    }
  }
  expect(methodsOf(Draft)).toHaveLength(2);
  const draft = createContainer([]).createScope().get(Draft);
  expect([Object.keys(draft), isObservableProp(draft, 'title')]).toEqual([['title'], true]);
});

test('a frozen class can still be bound', () => {
  vi.stubGlobal('$RefreshReg$', () => {});
  class Draft {}
  Object.freeze(Draft.prototype);
  expect(() => scoped(Draft)).not.toThrow();
});
