import { fake } from 'scopewell/testing';
import { userEvent } from 'storybook/test';
import { Api, App, CartButton, OrderRoute } from './app.jsx';

export default { title: 'Orders', tags: ['autodocs'], args: { id: '7', label: 'Cart' } };

function apiThatSays(text) {
  const load = (id) => new Promise((resolve) => setTimeout(resolve, 200, `${text} ${id}`));
  return { overrides: [fake(Api, { load })] };
}

/** This passes only with a cart that no other story has used. */
async function addToCart({ canvas }) {
  await userEvent.click(await canvas.findByText('Cart: 0', {}, { timeout: 20_000 }));
  await canvas.findByText('Cart: 1', {}, { timeout: 20_000 });
}

export const Bare = {
  render: (args) => <CartButton {...args} />,
  parameters: apiThatSays('Unseen'),
  play: addToCart,
};

export const Family = {
  render: (args) => <OrderRoute {...args} />,
  parameters: apiThatSays('Fragile'),
  play: addToCart,
};

export const SameFamily = { ...Family, parameters: apiThatSays('Heavy') };

export const Provider = {
  render: (args) => <App {...args} />,
  parameters: apiThatSays('Urgent'),
  play: addToCart,
};

export const Loading = {
  render: (args) => <App {...args} />,
  parameters: { overrides: [fake(Api, { load: () => new Promise(() => {}) })] },
};
