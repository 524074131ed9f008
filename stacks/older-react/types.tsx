import { Component } from 'react';
import { createContainer, scopeFamily, token, value } from 'scopewell';
import { Inspector } from 'scopewell/devtools';
import { FamilyProvider, ScopeContext, ScopeProvider, useService } from 'scopewell/react';
import { createTestScope } from 'scopewell/testing';

const Count = token<number>('Count');
const container = createContainer([]);
const Wrapper = createTestScope([]).wrapper;

// @ts-expect-error The types have not decayed to `any`.
const Counter = (): string => useService(Count);

export class Reader extends Component {
  static override contextType = ScopeContext;
}

export const app = (
  <Wrapper>
    <ScopeProvider provide={[value(Count, 1)]} fallback={<p>Loading</p>}>
      <FamilyProvider family={scopeFamily(container, () => ({}))} id="first">
        <Counter />
      </FamilyProvider>
      <Inspector scope={container} />
    </ScopeProvider>
  </Wrapper>
);

// @ts-expect-error A fallback is something that React can render.
export const wrong = <ScopeProvider fallback={Symbol()} />;
