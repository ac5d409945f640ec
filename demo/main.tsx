import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Shell } from './shell/shell.js';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Shell pageId={new URLSearchParams(location.search).get('page')} />
  </StrictMode>,
);
