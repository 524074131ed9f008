// Shows the scene that the address names, in a <Canvas> whose provider is outside it.
// The tests read `globalThis.events`.
import { Canvas, useThree } from '@react-three/fiber';
import { Component, StrictMode, Suspense, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { service } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';

const events = (globalThis.events = []);

const options = { lifetime: 'scoped', dispose: () => events.push('dispose') };
function build() {
  events.push('build');
  return { color: 'red' };
}
const Paint = service('Paint', build, options);
const Model = service(
  'Model',
  () => new Promise((resolve) => setTimeout(resolve, 100, build())),
  options,
);

function Box({ look }) {
  const scene = useThree((state) => state.scene);
  useEffect(() => {
    events.push(`show ${scene.getObjectByName('box').material.color.getHexString()}`);
    return () => void events.push('hide');
  }, [scene, look]);
  return (
    <mesh name="box">
      <boxGeometry />
      <meshBasicMaterial color={look.color} />
    </mesh>
  );
}

const Owner = ({ of: key }) => <Box look={useOwned(key)} />;
const User = ({ of: key }) => <Box look={useService(key)} />;

const SCENES = {
  'async useOwned': <Owner of={Model} />,
  'async useOwned, provider inside': (
    <ScopeProvider>
      <Owner of={Model} />
    </ScopeProvider>
  ),
  'async useService, provider inside': (
    <ScopeProvider>
      <User of={Model} />
    </ScopeProvider>
  ),
  'async useService': <User of={Model} />,
  'sync useOwned': <Owner of={Paint} />,
};

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    return error ? <p role="alert">{`${error.code}: ${error.message}`}</p> : this.props.children;
  }
}

function App({ scene, hasBoundary }) {
  const [removed, setRemoved] = useState();
  const content = removed !== 'scene' && SCENES[scene];
  return (
    <Boundary>
      {['scene', 'canvas', 'provider'].map((part) => (
        <button key={part} onClick={() => setRemoved(part)}>{`Remove the ${part}`}</button>
      ))}
      {removed !== 'provider' && (
        <ScopeProvider fallback="Loading…">
          {removed !== 'canvas' && (
            <Canvas frameloop="demand" style={{ width: 40, height: 40 }}>
              {hasBoundary ? <Suspense>{content}</Suspense> : content}
            </Canvas>
          )}
        </ScopeProvider>
      )}
    </Boundary>
  );
}

const query = new URLSearchParams(location.search);
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App scene={query.get('scene')} hasBoundary={query.get('suspense') === 'inside'} />
  </StrictMode>,
);
