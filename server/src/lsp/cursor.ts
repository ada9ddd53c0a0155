import type { Location, TextDocumentPositionParams } from 'vscode-languageserver';
import type { Place } from '../explain/markup';
import { Program } from '../model/classes/program';
import type { Project } from '../model/modules/project';
import type { Module } from '../model/names/module';
import type { Session } from './session';
import type { Source } from './source';

/** One project, ready to be asked. */
export interface View {
  readonly program: Program;
  readonly locate: (place: Place) => Location;
}

export interface Cursor extends View {
  readonly source: Source;
  readonly module: Module;
  readonly offset: number;
}

export function viewOf({ buffers }: Session, project: Project): View {
  return { program: new Program(project), locate: (place) => buffers.locate(project, place) };
}

/** Undefined where the document is not open or not analysed. */
export function cursorAt(
  session: Session,
  { textDocument, position }: TextDocumentPositionParams,
): Cursor | undefined {
  const path = session.documents.pathOf(textDocument.uri);
  const source = session.buffers.sourceOf(path);
  if (!source || !session.settings.of(path).enable || session.buffers.sizeProblemOf(path)) return undefined;
  const { model } = session.workspace.projectOf(path);
  const module = model.module(path);
  const offset = source.offsetAt(textDocument.uri, position);
  return module && offset !== undefined ? { ...viewOf(session, model), source, module, offset } : undefined;
}
