import type { Expr } from '../expr.js';
import type { Fault } from './fault.js';

/** One thing found in an input, in the order of the text. */
export type Finding =
  | { readonly kind: 'clause'; readonly offset: number; readonly clause: Expr }
  | { readonly kind: 'fault'; readonly offset: number; readonly fault: Fault }
  | { readonly kind: 'define'; readonly offset: number; readonly name: string; readonly value: number }
  | { readonly kind: 'include'; readonly offset: number; readonly file: string }
  | { readonly kind: 'comments'; readonly offset: number };
