import { lazy, StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { Parts } from './example';

const Others = lazy(() => import('./others'));

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Parts />
    <Suspense>
      <Others />
    </Suspense>
  </StrictMode>,
);
