import { NODE_SIZE } from './flat-tree';

/** Builds the array of `ParsedText.nodes`. Its buffer serves one array after the other. */
export class NodeWriter {
  /** The position of the next node. */
  size = 0;
  private buffer = new Int32Array(1 << 16);

  /** Returns the node's position. Without `after`, it has no children until it is closed. */
  add(code: number, start: number, end: number, after = this.size + NODE_SIZE): number {
    const at = this.size;
    if (at === this.buffer.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    const { buffer } = this;
    buffer[at] = code;
    buffer[at + 1] = start;
    buffer[at + 2] = end;
    buffer[at + 3] = after;
    this.size += NODE_SIZE;
    return at;
  }

  /** Makes all that was added since the node a part of it. */
  close(node: number, end = this.buffer[node + 2] as number): void {
    this.buffer[node + 2] = end;
    this.buffer[node + 3] = this.size;
  }

  finish(): Int32Array {
    return this.buffer.slice(0, this.size);
  }
}
