import { type EdgeLabel, graphlib, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Hierarchy } from '../../../../server/src/explain/hierarchy-data';
import { type Size, zoomToFit } from './viewport';

export type Graph = graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>;

const LARGE_GRAPH = 10;
const MOST_BASES_IN_A_ROW = 4;
/** A layout that needs no smaller zoom than this is left as it is. */
const GOOD_ZOOM = 0.85;
/** Cards times layouts: each try takes some milliseconds, and the diagram is redrawn on every edit. */
const MAX_EFFORT = 500;

/** A panel beside the source is tall and narrow. So cards move up a row, one by one, for as long as the whole fits better. */
export function layOutToFit(sizes: readonly Size[], hierarchy: Hierarchy<unknown>, room: Size): Graph {
  const zoomOf = (graph: Graph): number => zoomToFit({ width: 1, height: 1, ...graph.graph() }, room);
  let lifts = sizes.map(() => 0);
  let best = layOut(sizes, hierarchy, lifts);
  let card = 0;
  for (let tries = MAX_EFFORT / sizes.length, inVain = 0; tries > 0 && inVain < sizes.length; tries--) {
    if (zoomOf(best) >= GOOD_ZOOM) break;
    card = (card + 1) % sizes.length;
    const tried = lifts.map((lift, index) => (index === card ? lift + 1 : lift));
    const graph = layOut(sizes, hierarchy, tried);
    if (zoomOf(graph) > zoomOf(best)) [best, lifts, inVain] = [graph, tried, 0];
    else inVain++;
  }
  return best;
}

/** `lifts`: for each card, how many rows higher than usual it stands above its subclasses. */
function layOut(sizes: readonly Size[], hierarchy: Hierarchy<unknown>, lifts: readonly number[]): Graph {
  const graph: Graph = new graphlib.Graph();
  const isLarge = sizes.length > LARGE_GRAPH;
  graph.setGraph({
    rankdir: 'BT',
    nodesep: isLarge ? 16 : 40,
    ranksep: isLarge ? 30 : 38,
    edgesep: 10,
    marginx: 16,
    marginy: 16,
  });
  sizes.forEach((size, index) => graph.setNode(String(index), { ...size }));
  const root = sizes.length - 1;
  hierarchy.classes.forEach(({ bases }, index) => {
    for (const [position, base] of bases.entries()) {
      // An arrow to `object` from every mixin says nothing, and pulls them all into one long row.
      if (isLarge && base === root && index !== root - 1) continue;
      const rowsUp = bases.length > MOST_BASES_IN_A_ROW ? 1 + (position % 3) : 1;
      graph.setEdge(String(index), String(base), { minlen: rowsUp + (lifts[base] ?? 0) });
    }
  });
  layout(graph);
  return graph;
}
