import type { Hierarchy } from '../../../../server/src/explain/hierarchy-data';
import { initializerCalls } from '../../../../server/src/explain/hierarchy-words';
import { svgElement } from './dom';
import { type Graph, layOutToFit } from './layout';
import type { Size } from './viewport';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are the centre. */
interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Keeps a call apart from the inheritance arrow between the same classes. */
const CALL_OFFSET = 14;

/** Places the cards, which are already on the canvas and in MRO order, and draws the arrows under them. */
export function arrange(
  canvas: HTMLElement,
  cards: HTMLElement[],
  hierarchy: Hierarchy<unknown>,
  room: Size,
): void {
  const sizes = cards.map((card) => ({ width: card.offsetWidth, height: card.offsetHeight }));
  const graph = layOutToFit(sizes, hierarchy, room);
  if (readsBackwards(graph, hierarchy)) mirror(graph);

  const boxOf = (index: number): Box => ({ x: 0, y: 0, ...graph.node(String(index)) });
  cards.forEach((card, index) => {
    const { x, y, width, height } = boxOf(index);
    card.style.left = `${Math.round(x - width / 2)}px`;
    card.style.top = `${Math.round(y - height / 2)}px`;
  });
  const inheritance = graph.edges().map((edge) => arrow('inherits', graph.edge(edge).points ?? []));
  const calls = initializerCalls(hierarchy).map(({ from, to }) => callArrow(boxOf(from), boxOf(to)));
  const { width = 0, height = 0 } = graph.graph();
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const attributes = { width: String(width), height: String(height), 'aria-hidden': 'true' };
  canvas.prepend(
    svgElement('svg', attributes, arrowHead('inherits'), arrowHead('calls'), ...inheritance, ...calls),
  );
}

/** The layout only avoids crossings. Bases should also stand from left to right, as they are written. */
function readsBackwards(graph: Graph, { classes }: Hierarchy<unknown>): boolean {
  const xOf = (index: number): number => graph.node(String(index)).x ?? 0;
  const steps = classes.flatMap(({ bases }) =>
    bases.slice(1).map((base, before) => Math.sign(xOf(base) - xOf(bases[before] ?? base))),
  );
  return steps.reduce((sum, step) => sum + step, 0) < 0;
}

function mirror(graph: Graph): void {
  const { width = 0 } = graph.graph();
  const nodes = graph.nodes().map((name) => graph.node(name));
  const bends = graph.edges().flatMap((edge) => graph.edge(edge).points ?? []);
  for (const point of [...nodes, ...bends]) point.x = width - (point.x ?? 0);
}

/** Calls are left out of the layout: one between siblings would pull them out of their row. */
function callArrow(from: Box, to: Box): SVGElement {
  const outwards = from.y === to.y ? 0 : Math.sign(from.x - to.x || 1) * Math.sign(from.y - to.y);
  const shift = ({ x, y }: Point): Point => ({ x: x + outwards * CALL_OFFSET, y });
  return arrow('calls', [borderPoint(from, shift(from), shift(to)), borderPoint(to, shift(to), shift(from))]);
}

/** Where the line from a point inside the box to one outside leaves it. */
function borderPoint(box: Box, inside: Point, outside: Point): Point {
  const [dx, dy] = [outside.x - inside.x, outside.y - inside.y];
  const toSide = dx === 0 ? Infinity : (box.x + (Math.sign(dx) * box.width) / 2 - inside.x) / dx;
  const toEnd = dy === 0 ? Infinity : (box.y + (Math.sign(dy) * box.height) / 2 - inside.y) / dy;
  const share = Math.min(toSide, toEnd);
  return { x: inside.x + dx * share, y: inside.y + dy * share };
}

function arrow(kind: 'inherits' | 'calls', points: readonly Point[]): SVGElement {
  const path = points.map(({ x, y }) => `${x},${y}`).join(' ');
  return svgElement('polyline', { class: kind, points: path, 'marker-end': `url(#${kind})` });
}

function arrowHead(kind: 'inherits' | 'calls'): SVGElement {
  const size = { markerWidth: '12', markerHeight: '12', markerUnits: 'userSpaceOnUse' };
  const head = svgElement('path', { d: 'M1,1 L11,6 L1,11 Z' });
  return svgElement('marker', { id: kind, refX: '11', refY: '6', orient: 'auto', ...size }, head);
}
