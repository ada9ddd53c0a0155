import type { Location } from 'vscode-languageserver-protocol';
import type { Hierarchy } from '../../../server/src/explain/hierarchy-data';

export type ToWebview =
  /** `fresh`: another class than before, so zoom and folding start anew. */
  | { readonly kind: 'show'; readonly hierarchy: Hierarchy<Location>; readonly fresh: boolean }
  | { readonly kind: 'notice'; readonly text: string };

export type FromWebview =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly place: Location }
  | { readonly kind: 'copyAsMermaid' };
