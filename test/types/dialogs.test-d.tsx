import { memo } from 'react';
import { createContainer, inject, service, token, type Binding } from 'scopewell';
import { dialogs, useAnswer, useDialogs, type DialogProps } from 'scopewell/dialogs';
import { detach } from 'scopewell/jobs';
import { useAction } from 'scopewell/react';
import { fake } from 'scopewell/testing';
import { expectTypeOf, test } from 'vitest';

interface Customer {
  name: string;
}
declare function Pick(props: { hint: string } & DialogProps<Customer>): null;
declare function Confirm(props: { text?: string } & DialogProps<boolean>): null;
declare function About(): null;

test('the props and the result of a form come from its view', () => {
  const { open } = useDialogs();
  expectTypeOf(open(Pick, { hint: '' })).toEqualTypeOf<Promise<Customer | undefined>>();
  expectTypeOf(open(memo(Pick), { hint: '' })).toEqualTypeOf<Promise<Customer | undefined>>();
  expectTypeOf(inject(dialogs).open(Confirm)).toEqualTypeOf<Promise<boolean | undefined>>();
  void open(About);
  // @ts-expect-error The hint is required.
  void open(Pick);
  // @ts-expect-error The hint is a string.
  void open(Pick, { hint: 1 });
  // @ts-expect-error It has no such prop.
  void open(Confirm, { title: '' });
});

test('an answer has the type of the result', () => {
  const View = ({ close }: DialogProps<Customer>) =>
    expectTypeOf(useAnswer(close).answer).parameter(0).toEqualTypeOf<Customer | undefined>();
  expectTypeOf(View).toBeFunction();
});

test('a job has the result of its work, and a cancelled action may have none', () => {
  const job = detach(createContainer([]), async () => 1);
  expectTypeOf<Awaited<typeof job>>().toEqualTypeOf<number>();
  const search = useAction(async (_, text: string) => text, { cancelPrevious: true });
  expectTypeOf(search).toEqualTypeOf<(text: string) => Promise<string | undefined>>();
  expectTypeOf(useAction(() => 1, { grace: 0 })).toEqualTypeOf<() => Promise<number>>();
});

test("a fake is checked against its key's public members", () => {
  class Api {
    readonly #url = '';
    private readonly retries = 1;
    readonly timeout: number = this.retries;
    async load(id: string) {
      return { id, url: this.#url };
    }
  }
  fake(Api, { load: async (id) => ({ id: id.trim(), url: '' }), timeout: 1 });
  fake(
    service('Api', async () => new Api()),
    {},
  );
  expectTypeOf(fake(Api, {})).toEqualTypeOf<Binding>();
  fake(token<(id: string) => number>('Count'), (id) => id.length);
  fake(dialogs, { open: async () => ({ name: 'Ann' }) });
  // @ts-expect-error The result does not fit.
  fake(Api, { load: async () => 1 });
  // @ts-expect-error It has no such member.
  fake(Api, { lode() {} });
  // @ts-expect-error The member is private.
  fake(Api, { retries: 1 });
});
