import { Order } from '../../order-desk/services.js';
import { orders } from '../scopes.js';

// A mistake: without `under`, every user who asks for this id would get the same scope.
export const loader = ({ params }) => orders.load(params.id, [Order]);
export default () => null;
