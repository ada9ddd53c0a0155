import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PythonParser } from '../syntax/parser';

export function loadParser(): Promise<PythonParser> {
  return PythonParser.load({
    runtime: readWasm('web-tree-sitter'),
    grammar: readWasm('tree-sitter-python'),
  });
}

/** The build copies each package's WebAssembly file beside the bundles; the sources use the package's own. */
function readWasm(packageName: string): Uint8Array {
  const file = `${packageName}.wasm`;
  return readFileSync(
    __filename.endsWith('.ts')
      ? createRequire(__filename).resolve(`${packageName}/${file}`)
      : join(__dirname, file),
  );
}
