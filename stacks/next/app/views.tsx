'use client';
import { useActionState, useEffect } from 'react';
import { useService } from 'scopewell/react';
import { Cart, Menu, Theme } from '../services/client';
import { sign } from './actions';

export function MenuView() {
  useEffect(() => document.body.setAttribute('data-hydrated', ''), []);
  return <p>{`${useService(Menu).label} in ${useService(Theme).label}`}</p>;
}

export function CartView() {
  const [signature, action] = useActionState(sign, '');
  return (
    <form action={action}>
      <p>{useService(Cart).label}</p>
      <button>Sign</button>
      <output>{signature}</output>
    </form>
  );
}
