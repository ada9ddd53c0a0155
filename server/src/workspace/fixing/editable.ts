import { applyEdits, type TextEdit } from '../../edits/fix';

/** The text of a module, in a form that may not allow every edit. */
export interface Editable<Self> {
  readonly text: string;
  /** Undefined where the form cannot take these edits. */
  withEdits(edits: readonly TextEdit[]): Self | undefined;
}

export class PlainText implements Editable<PlainText> {
  constructor(readonly text: string) {}

  get fileText(): string {
    return this.text;
  }

  withEdits(edits: readonly TextEdit[]): PlainText {
    return new PlainText(applyEdits(this.text, edits));
  }
}
