// The graph is one tab stop. Inside it, left and right walk the MRO, and up and down walk a card.

interface Spot {
  readonly card: string | undefined;
  readonly row: number;
}

export class CardFocus {
  private spot: Spot = { card: undefined, row: 0 };

  constructor(private readonly canvas: HTMLElement) {
    canvas.addEventListener('focusin', ({ target }) => this.remember(target as HTMLElement));
    canvas.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** Runs a redraw, which replaces every card, and leaves the focus where it was. */
  keepDuring(redraw: () => void): void {
    const hadFocus = document.hasFocus() && this.canvas.contains(document.activeElement);
    redraw();
    const cards = this.cards();
    const rows = rowsOf(cards.find((card) => card.dataset.key === this.spot.card) ?? cards[0]);
    const row = rows[this.spot.row] ?? rows[0];
    this.makeTabStop(row);
    if (hadFocus) row?.focus();
  }

  goToCard(index: number): void {
    const card = this.cards()[index];
    card?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    rowsOf(card)[0]?.focus();
  }

  private cards(): HTMLElement[] {
    return [...this.canvas.querySelectorAll<HTMLElement>('.card')];
  }

  private remember(target: HTMLElement): void {
    const card = target.closest<HTMLElement>('.card') ?? undefined;
    this.spot = { card: card?.dataset.key, row: Math.max(0, rowsOf(card).indexOf(target)) };
    this.makeTabStop(target);
  }

  private makeTabStop(stop: HTMLElement | undefined): void {
    for (const other of this.canvas.querySelectorAll('button')) other.tabIndex = other === stop ? 0 : -1;
  }

  private onKey(event: KeyboardEvent): void {
    const cards = this.cards();
    const card = (event.target as HTMLElement).closest<HTMLElement>('.card');
    if (!card || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, () => void> = {
      ArrowRight: () => this.goToCard(cards.indexOf(card) + 1),
      ArrowLeft: () => this.goToCard(cards.indexOf(card) - 1),
      Home: () => this.goToCard(0),
      End: () => this.goToCard(cards.length - 1),
      ArrowDown: () => rowsOf(card)[this.spot.row + 1]?.focus(),
      ArrowUp: () => rowsOf(card)[this.spot.row - 1]?.focus(),
      ' ': () => card.querySelector<HTMLElement>('.fold')?.click(),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

function rowsOf(card: HTMLElement | undefined): HTMLElement[] {
  return [...(card?.querySelectorAll<HTMLElement>('.row') ?? [])];
}
