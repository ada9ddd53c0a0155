import type { Location } from 'vscode-languageserver-protocol';
import type { Initializer } from '../../../../server/src/explain/hierarchy-data';
import {
  abridged,
  ORDER_CAVEATS,
  runNotes,
  UNKNOWN_CONSTRUCTION,
} from '../../../../server/src/explain/hierarchy-words';
import type { Scene } from './card';
import { button, element } from './dom';

/** The MRO and the construction order as lists, which stay readable however large the graph is. */
export function summary(scene: Scene, goToCard: (index: number) => void): Node[] {
  const { classes, order, construction } = scene.hierarchy;
  const mro = classes.map((box, index) =>
    element(
      'li',
      '',
      button('link', () => goToCard(index), box.name),
    ),
  );
  const steps = [
    ...construction.runs.map((run) =>
      initializerItem(scene, run, runNotes(run), run.repeated ? 'trouble' : ''),
    ),
    ...construction.skipped.map((skipped) =>
      initializerItem(scene, skipped, ['never runs'], 'trouble skipped'),
    ),
  ];
  return [
    ...labelledList('mro', 'Method resolution order', order === 'refused' ? [] : mro, ORDER_CAVEATS[order]),
    ...labelledList(
      'construction',
      'Construction',
      steps,
      construction.complete ? undefined : UNKNOWN_CONSTRUCTION,
    ),
  ];
}

function initializerItem(
  scene: Scene,
  initializer: Initializer<Location>,
  notes: string[],
  className: string,
): Node {
  const link = button('link', () => scene.reveal(initializer.place), initializer.name);
  const sets = !className && initializer.sets.length > 0 ? [`sets ${abridged(initializer.sets, 2)}`] : [];
  return element('li', className, link, element('span', 'note', [...sets, ...notes].join(', ')));
}

function labelledList(className: string, label: string, items: Node[], caveat: string | undefined): Node[] {
  if (items.length === 0 && !caveat) return [];
  const list = element('ol', className, ...items, caveat && element('li', 'caveat', caveat));
  list.ariaLabel = label;
  return [element('h2', '', label), list];
}
