import { runInScope } from 'scopewell';
import { requestScope } from '../../../services/request-scope';
import { Audit, Session } from '../../../services/server';

export async function GET() {
  const scope = await requestScope();
  const signature = await runInScope(scope, () => scope.get(Audit).sign());
  return Response.json([signature, scope.get(Session).label]);
}
