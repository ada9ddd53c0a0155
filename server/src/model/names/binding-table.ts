import { NONE } from '../../syntax/flat-tree';

/** Up to here, a search is as quick as a `Map`, which would take four times the memory. */
const MAX_SEARCHED = 12;

/** The bindings of one scope, by name. The names and the bindings of each are in the order in which they were added. */
export class BindingTable<Binding extends { readonly name: string }> {
  private lists: Binding[][] = NONE as never[];
  private byName: Map<string, Binding[]> | undefined;

  get size(): number {
    return this.lists.length;
  }

  get(name: string): readonly Binding[] | undefined {
    if (this.byName) return this.byName.get(name);
    for (const list of this.lists) if (list[0]?.name === name) return list;
    return undefined;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  keys(): string[] {
    return this.lists.map(nameOf);
  }

  /** One list for each name. */
  values(): readonly (readonly [Binding, ...Binding[]])[] {
    return this.lists as [Binding, ...Binding[]][];
  }

  add(binding: Binding): void {
    const known = this.get(binding.name) as Binding[] | undefined;
    if (known) return void known.push(binding);
    const list = [binding];
    if (this.size === 0) this.lists = [list];
    else this.lists.push(list);
    if (this.byName) this.byName.set(binding.name, list);
    else if (this.size > MAX_SEARCHED) this.byName = new Map(this.lists.map((one) => [nameOf(one), one]));
  }

  /** A list that has grown holds room for 16 more. */
  trim(): void {
    if (this.size > 0 && !this.byName) {
      this.lists = this.lists.map((list) => (list.length > 1 ? list.slice() : list));
    }
  }
}

function nameOf(list: readonly { readonly name: string }[]): string {
  return list[0]?.name ?? '';
}
