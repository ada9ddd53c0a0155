/// <reference types="vscode-webview" />
import type { FromWebview, ToWebview } from '../messages';
import { classCard, type Scene } from './card';
import { byId } from './dom';
import { Folding } from './folding';
import { arrange } from './graph';
import { CardFocus } from './keyboard';
import { summary } from './summary';
import { Viewport } from './viewport';

const ZOOM_STEP = 1.25;
const BUTTONS_BY_KEY: Record<string, string> = {
  '+': 'zoom-in',
  '=': 'zoom-in',
  '-': 'zoom-out',
  '0': 'fit',
};

const host = acquireVsCodeApi();
const canvas = byId('canvas');
const viewport = new Viewport(byId('viewport'), canvas);
const focus = new CardFocus(canvas);
let scene: Scene | undefined;
/** What the layout aims at. It changes only with a new fit, so that an edit does not shuffle the cards. */
let room = viewport.size;

function post(message: FromWebview): void {
  host.postMessage(message);
}

function draw(current: Scene): void {
  const cards = current.hierarchy.classes.map((box, index) => classCard(current, box, index));
  byId('summary').replaceChildren(...summary(current, (index) => focus.goToCard(index)));
  byId('members').ariaPressed = String(current.folding.showsAncestors);
  focus.keepDuring(() =>
    viewport.keepDuring(() => {
      canvas.replaceChildren(...cards);
      arrange(canvas, cards, current.hierarchy, room);
    }),
  );
}

function redraw(): void {
  if (scene) draw(scene);
}

function startAtSubject(): void {
  room = viewport.size;
  redraw();
  viewport.fitReadably();
  canvas.querySelector('.subject')?.scrollIntoView({ block: 'end', inline: 'center' });
}

function receive(message: ToWebview): void {
  byId('notice').textContent = message.kind === 'notice' ? message.text : '';
  if (message.kind === 'notice') return;
  const { hierarchy, address, fresh } = message;
  host.setState(address);
  const folding = scene && !fresh ? scene.folding : new Folding(hierarchy.classes.length);
  scene = { hierarchy, folding, redraw, reveal: (place) => place && post({ kind: 'reveal', place }) };
  draw(scene);
  if (!fresh) return;
  startAtSubject();
  if (document.hasFocus()) focus.goToCard(0);
}

const toolbarActions: Record<string, () => void> = {
  'zoom-in': () => viewport.zoomBy(ZOOM_STEP),
  'zoom-out': () => viewport.zoomBy(1 / ZOOM_STEP),
  fit: () => viewport.fit(),
  copy: () => post({ kind: 'copyAsMermaid' }),
  members: () => {
    scene?.folding.toggleAncestors();
    startAtSubject();
  },
};
for (const [id, action] of Object.entries(toolbarActions)) byId(id).addEventListener('click', action);

document.addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey }) => {
  const id = BUTTONS_BY_KEY[key];
  if (id && !ctrlKey && !metaKey && !altKey) byId(id).click();
});
window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => receive(data));
// A new panel gets its size late. Once the user has zoomed, the view is theirs.
new ResizeObserver(() => viewport.isAsFitted && viewport.size.width > 0 && startAtSubject()).observe(
  document.body,
);
post({ kind: 'ready' });
