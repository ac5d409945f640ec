import { useEffect, useLayoutEffect as useBrowserLayoutEffect } from 'react';

/** React 18 warns of layout effects on a server, where no effect runs anyway. */
export const useLayoutEffect = typeof document === 'undefined' ? useEffect : useBrowserLayoutEffect;
