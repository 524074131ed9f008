export { Home as default } from '../../order-desk/pages.jsx';
