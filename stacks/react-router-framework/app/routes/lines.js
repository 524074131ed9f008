export { Lines as default } from '../../order-desk/pages.jsx';
