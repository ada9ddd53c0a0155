const PAUSE_MS = 300;

/** Closed and large files wait while the user types, as the next edit would undo the work. */
export class Typing {
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onPause: () => void) {}

  get goesOn(): boolean {
    return this.timer !== undefined;
  }

  /** The pause is counted from now. */
  touch(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.onPause();
    }, PAUSE_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
