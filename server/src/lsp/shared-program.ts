import { Program } from '../model/classes/program';
import type { Project } from '../model/modules/project';

/** Bounds the memory, and the number of files that a change has checked again: they share what they depend on. */
const MAX_FILES = 500;

/** One Program for closed files that are checked in a row. Neighbours ask much the same of the project. */
export class SharedProgram {
  private program: Program | undefined;
  private files = 0;

  forNextFileOf(project: Project): Program {
    if (this.program?.project !== project || this.files >= MAX_FILES) {
      project.releaseModules();
      this.program = new Program(project);
      this.files = 0;
    }
    this.files++;
    return this.program;
  }

  drop(): void {
    this.program = undefined;
  }
}
