import type { ClassBox } from '../../../../server/src/explain/hierarchy-data';

/** With more classes than this, only the first starts with its members shown. */
const MOST_UNFOLDED = 10;

/** Which cards show their members and which lists are shown in full. Kept by name, so that it outlasts edits. */
export class Folding {
  private readonly toggled = new Set<string>();
  private readonly fullLists = new Set<string>();
  private ancestorsUnfolded: boolean;

  constructor(classCount: number) {
    this.ancestorsUnfolded = classCount <= MOST_UNFOLDED;
  }

  get showsAncestors(): boolean {
    return this.ancestorsUnfolded;
  }

  isUnfolded(key: string, isSubject: boolean): boolean {
    return (isSubject || this.ancestorsUnfolded) !== this.toggled.has(key);
  }

  toggle(key: string): void {
    if (!this.toggled.delete(key)) this.toggled.add(key);
  }

  toggleAncestors(): void {
    this.ancestorsUnfolded = !this.ancestorsUnfolded;
    this.toggled.clear();
  }

  isListedInFull(key: string): boolean {
    return this.fullLists.has(key);
  }

  listInFull(key: string): void {
    this.fullLists.add(key);
  }
}

export function keyOf({ module, name }: ClassBox<unknown>): string {
  return `${module}.${name}`;
}
