// What the server and our own VS Code client say to each other beyond the standard protocol.
import { type Location, NotificationType0, type Position, RequestType } from 'vscode-languageserver-protocol';
import type { Hierarchy } from '../explain/hierarchy-data';

export const SOURCE = 'classwise';
export const FIX_ALL_KIND = 'source.fixAll.classwise';
export const FIX_NOTEBOOK_KIND = `notebook.${FIX_ALL_KIND}`;
export const EXPLAIN_RULE_COMMAND = 'classwise.explainRule';
/** Takes a `Location`. Unlike a link to a file, it also reaches untitled documents and notebook cells. */
export const REVEAL_COMMAND = 'classwise.reveal';

export interface InitializationOptions {
  /** The client opens rule pages by command, shows a finding's message in hovers and follows `Changed`. */
  readonly isClasswiseExtension?: boolean;
  /** The `classwise` section, for clients that cannot be asked for their configuration. */
  readonly settings?: unknown;
}

/** Files, settings or the index have changed, so the status and an open diagram may be out of date. */
export const Changed = new NotificationType0('classwise/changed');

export interface Status {
  readonly pythonVersion: string;
  /** Where library code is read from, in words. */
  readonly environment: string;
  readonly indexing: boolean;
  /** False for a library's file and for one that the project excludes. */
  readonly isReported: boolean;
}

export const StatusRequest = new RequestType<{ uri: string }, Status | null, void>('classwise/status');

export interface RuleSummary {
  readonly name: string;
  readonly summary: string;
}

export const RulesRequest = new RequestType<object, RuleSummary[], void>('classwise/rules');

/** Answers with Markdown, or null for a name that is no rule. */
export const RulePageRequest = new RequestType<{ name: string }, string | null, void>('classwise/rulePage');

/** Finds a class again after its file was edited. */
export interface ClassAddress {
  readonly uri: string;
  /** With the classes and functions around it: `Outer.Inner`. */
  readonly name: string;
  /** Tells apart classes of the same name: the nearest is meant. */
  readonly line: number;
}

export interface Diagram {
  readonly address: ClassAddress;
  readonly hierarchy: Hierarchy<Location>;
  readonly mermaid: string;
}

export type DiagramParams = ClassAddress | { readonly uri: string; readonly position: Position };

export const DiagramRequest = new RequestType<DiagramParams, Diagram | null, void>('classwise/diagram');
