import { redirect } from 'react-router';

export const loader = () => redirect('/');
export const clientLoader = () => redirect('/');
export default () => null;
