'use server';
import { runInScope } from 'scopewell';
import { requestScope } from '../services/request-scope';
import { Audit, Session } from '../services/server';

export async function sign() {
  const scope = await requestScope();
  const signature = await runInScope(scope, () => scope.get(Audit).sign());
  return `${signature} in the ${scope.get(Session).label}`;
}
