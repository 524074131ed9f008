// Run by limits.test.ts. Disposes scopes with ever more room on the stack, beginning with none.
import { createContainer, scoped } from 'scopewell';

class Connection {
  dispose() {}
}
const container = createContainer([scoped(Connection)]);
const scopes = Array.from({ length: 200 }, () => container.createScope());
for (const scope of scopes) scope.createScope().get(Connection);
// V8 needs much stack to compile a function, so each has to have run once.
await scopes.pop().dispose();

let next = 0;
const cutOff = [];
const outcomes = [];
function recurse() {
  try {
    recurse();
  } catch {}
  if (next === scopes.length) return;
  const scope = scopes[next++];
  try {
    outcomes.push(scope.dispose());
  } catch {
    cutOff[cutOff.length] = scope;
  }
}
recurse();
const wasCutOff = cutOff.some((scope) => scope.disposed);

await Promise.allSettled([...outcomes, container.dispose()]);
// A disposal that waited for ever would use up the heap before this line.
console.log(JSON.stringify({ wasCutOff }));
