import { Buffer } from 'buffer';
import type { Connection } from 'vscode-languageserver';
import { causeOf, FileError, tooLarge } from '../workspace/files/file-error';
import { PATIENCE_SECONDS } from '../workspace/limits';
import type { Refusal, RemoteFiles } from '../workspace/mirror/mirror';
import type { Listing } from '../workspace/platform/platform';
import { pathToUri } from '../workspace/uris';
import type { FileFailure, FileRequests } from './protocol';

/** Reads through the editor's file system API. */
export class EditorFiles implements RemoteFiles {
  constructor(private readonly connection: Connection) {}

  async list(folder: string): Promise<Listing | Refusal> {
    const answer = await this.ask('classwise/listFolder', { uri: pathToUri(folder) });
    return 'failure' in answer ? refusalOf(answer) : { entries: new Map(answer.entries), links: new Set() };
  }

  async read(path: string, limit: number): Promise<Buffer | Refusal> {
    const answer = await this.ask('classwise/readFile', { uri: pathToUri(path), limit });
    if ('failure' in answer) return refusalOf(answer);
    if ('size' in answer) return { error: new FileError(tooLarge(answer.size, limit)), isFinal: true };
    return Buffer.from(answer.base64, 'base64');
  }

  private async ask<Method extends keyof FileRequests>(
    method: Method,
    params: FileRequests[Method]['params'],
  ): Promise<FileRequests[Method]['result'] | FileFailure> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<FileFailure>((resolve) => {
      timer = setTimeout(
        () => resolve({ failure: `no answer in ${PATIENCE_SECONDS} seconds` }),
        PATIENCE_SECONDS * 1000,
      );
    });
    try {
      return await Promise.race([
        this.connection.sendRequest<FileRequests[Method]['result']>(method, params),
        silence,
      ]);
    } catch (error) {
      return { failure: causeOf(error) };
    } finally {
      clearTimeout(timer);
    }
  }
}

function refusalOf({ failure, isMissing = false }: FileFailure): Refusal {
  return { error: new Error(failure), isFinal: isMissing };
}
