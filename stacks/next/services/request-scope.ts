import { cookies } from 'next/headers';
import { after } from 'next/server';
import { cache } from 'react';
import { value } from 'scopewell';
import { container, User } from './server';

export const requestScope = cache(async () => {
  const user = (await cookies()).get('user')?.value ?? 'a guest';
  const scope = container.createScope({ name: 'request', provide: [value(User, user)] });
  after(() => scope.dispose());
  return scope;
});
