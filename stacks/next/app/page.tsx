import { MenuView } from './views';

// This page is rendered during the build.
export default function Home() {
  return <MenuView />;
}
