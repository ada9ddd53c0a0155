import type { Location } from 'vscode-languageserver-protocol';
import type { ClassBox, Hierarchy, MemberRow } from '../../../../server/src/explain/hierarchy-data';
import {
  initializerFate,
  memberNotes,
  type Section,
  sectionsOf,
} from '../../../../server/src/explain/hierarchy-words';
import { button, element } from './dom';
import { type Folding, keyOf } from './folding';

const ROWS_AT_FIRST = 4;

export interface Scene {
  readonly hierarchy: Hierarchy<Location>;
  readonly folding: Folding;
  readonly reveal: (place: Location | undefined) => void;
  readonly redraw: () => void;
}

/** One class: its place in the MRO, what becomes of its `__init__`, and its members. */
export function classCard(scene: Scene, box: ClassBox<Location>, index: number): HTMLElement {
  const { hierarchy, folding } = scene;
  const sections = sectionsOf(box);
  const unfolded = folding.isUnfolded(keyOf(box), index === 0);
  const number = hierarchy.order === 'refused' ? undefined : element('span', 'number', String(index + 1));
  const title = button('title row', () => scene.reveal(box.place), number, element('span', 'name', box.name));
  title.title = box.module ? `${box.name}, in ${box.module}` : box.name;
  title.ariaDisabled = String(!box.place);

  const header = element(
    'div',
    'header',
    title,
    sections.length > 0 ? foldButton(scene, box, unfolded) : undefined,
  );
  const card = element('div', 'card', header, fateLine(hierarchy, box, index));
  if (unfolded) card.append(...sections.map((section) => memberList(scene, box, section)));
  card.classList.toggle('subject', index === 0);
  card.classList.toggle('unknown', box.unknown === true);
  card.dataset.key = keyOf(box);
  card.role = 'group';
  card.ariaLabel = describe(hierarchy, box);
  return card;
}

/** What the arrows show, for a screen reader. */
function describe({ classes }: Hierarchy<Location>, box: ClassBox<Location>): string {
  const bases = box.bases.map((base) => classes[base]?.name).join(', ');
  return bases ? `${box.name}, inherits from ${bases}` : box.name;
}

function foldButton({ folding, redraw }: Scene, box: ClassBox<Location>, unfolded: boolean): HTMLElement {
  const toggle = (): void => {
    folding.toggle(keyOf(box));
    redraw();
  };
  const fold = button('fold', toggle, unfolded ? '▾' : '▸');
  fold.ariaLabel = `Members of ${box.name}`;
  fold.ariaExpanded = String(unfolded);
  return fold;
}

function fateLine(hierarchy: Hierarchy<Location>, box: ClassBox<Location>, index: number): Node | undefined {
  if (box.unknown) return element('div', 'fate', 'unknown');
  const fate = initializerFate(hierarchy, index);
  if (!fate) return undefined;
  const runsOnce = hierarchy.construction.runs.filter((run) => run.owner === index).length === 1;
  return element('div', runsOnce ? 'fate runs' : 'fate trouble', fate);
}

function memberList(scene: Scene, box: ClassBox<Location>, { title, members }: Section<Location>): Node {
  const key = `${keyOf(box)} ${title}`;
  const inFull = scene.folding.isListedInFull(key) || members.length <= ROWS_AT_FIRST + 1;
  const shown = inFull ? members : mostTelling(members);
  const rows = shown.map((member) => memberRow(scene, member));
  if (!inFull) {
    const showAll = (): void => {
      scene.folding.listInFull(key);
      scene.redraw();
    };
    rows.push(button('more row', showAll, `${members.length - shown.length} more…`));
  }
  return element('div', 'section', element('div', 'heading', title), ...rows);
}

/** Overrides are what the diagram is for, so a shortened list keeps them. */
function mostTelling(members: readonly MemberRow<Location>[]): MemberRow<Location>[] {
  const rank = (member: MemberRow<Location>): number => (member.overrides || member.overriddenBy ? 0 : 1);
  const kept = new Set(members.toSorted((a, b) => rank(a) - rank(b)).slice(0, ROWS_AT_FIRST));
  return members.filter((member) => kept.has(member));
}

function memberRow({ reveal }: Scene, member: MemberRow<Location>): HTMLElement {
  const { name, kind, place, hides, overrides = hides, overriddenBy } = member;
  const note = [kind, overrides && `↑ ${overrides}`, overriddenBy && `↓ ${overriddenBy}`]
    .filter(Boolean)
    .join(' ');
  const row = button(
    'member row',
    () => reveal(place),
    element('span', 'name', name),
    element('span', 'note', note),
  );
  row.classList.toggle('overridden', overriddenBy !== undefined);
  row.title = row.ariaLabel = [name, ...memberNotes(member)].join(', ');
  return row;
}
