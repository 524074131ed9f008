import { scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';

interface Props {
  id: string;
  floor: number;
}

const Floor = token<number>('Floor');
const Room = token<string>('Room');

// The component's `id` shadows this one, so esbuild renames it when it removes the types.
export const id = 'lobby';

const Name = () => <h1>{useService(Room)}</h1>;

export function Page({ id, floor }: Props) {
  return (
    <ScopeProvider
      // scopewell-ignore: This page shows a mistake on purpose.
      provide={[value(Floor, floor), scoped(Room, { factory: () => `Room ${floor}${id}` })]}
    >
      <Name />
    </ScopeProvider>
  );
}
