// The files of a project, and one view of all that follows from them.
export { Program } from '../classes/program';
export { type Change, Dependencies } from '../modules/dependencies';
export type { EntryKind, ProjectOptions, PythonVersion, SourceHost } from '../modules/host';
export { INDEX_PENDING, Project } from '../modules/project';
