import type { Location } from 'vscode-languageserver-protocol';
import type { Hierarchy } from '../../../server/src/explain/hierarchy-data';
import type { ClassAddress } from '../../../server/src/lsp/protocol';

export type ToWebview =
  /** `fresh`: another class than before, so zoom and folding start anew. The page keeps `address` over a reload. */
  | {
      readonly kind: 'show';
      readonly hierarchy: Hierarchy<Location>;
      readonly address: ClassAddress;
      readonly fresh: boolean;
    }
  | { readonly kind: 'notice'; readonly text: string };

export type FromWebview =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly place: Location }
  | { readonly kind: 'copyAsMermaid' };
