import { isLibraryPath } from '../why/scene/files';
import { kindOnDisk } from './files/disk';
import { absolutePath, isDiskPath, portablePath } from './paths';
import type { Workspace } from './workspace';

/** Whether a traceback's path names a file of the user's here. A network path is never tried: that would reach out to its host. */
export function isOnThisMachine(file: string): boolean {
  const mayBe = /\.pyw?$/.test(file) && !/^[\\/]{2}|\0/.test(file) && !isLibraryPath(file);
  return mayBe && kindOnDisk(absolutePath(file)) === 'file';
}

/** The program may have run through a link, and then its traceback has another path than we have. */
export function identityOfFrame(workspace: Workspace, file: string): string | undefined {
  const isHere = isDiskPath(portablePath(file)) && isOnThisMachine(file);
  return isHere ? workspace.identityOf(absolutePath(file)) : undefined;
}
