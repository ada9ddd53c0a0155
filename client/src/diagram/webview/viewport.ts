const SMALLEST = 0.2;
const LARGEST = 2.5;
/** A new diagram shrinks to fit only so far; past this, scrolling is better than squinting. */
const SMALLEST_READABLE = 0.55;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The zoom at which all of the content is in view. */
export function zoomToFit(content: Size, room: Size): number {
  return Math.min(1, room.width / content.width, room.height / content.height);
}

/** Zooming, and panning by drag. */
export class Viewport {
  /** The user has not zoomed since `fitReadably`. */
  isAsFitted = false;
  private zoom = 1;

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLElement,
  ) {
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(event.deltaY < 0 ? 1.1 : 1 / 1.1);
    };
    frame.addEventListener('wheel', onWheel, { passive: false });
    frame.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons === 1) frame.scrollBy(-movementX, -movementY);
    });
  }

  get size(): Size {
    return { width: this.frame.offsetWidth - 2, height: this.frame.offsetHeight - 2 };
  }

  /** Cards are measured at their natural size. The scroll position survives their replacement. */
  keepDuring(redraw: () => void): void {
    const { scrollLeft, scrollTop } = this.frame;
    this.canvas.style.zoom = '1';
    redraw();
    this.canvas.style.zoom = String(this.zoom);
    this.frame.scrollTo(scrollLeft, scrollTop);
  }

  zoomBy(factor: number): void {
    this.zoomTo(this.zoom * factor);
  }

  fit(): void {
    this.zoomTo(this.fittingZoom());
  }

  fitReadably(): void {
    this.zoomTo(Math.max(this.fittingZoom(), SMALLEST_READABLE));
    this.isAsFitted = true;
  }

  private fittingZoom(): number {
    const { width, height } = this.canvas.style;
    return zoomToFit({ width: parseFloat(width), height: parseFloat(height) }, this.size);
  }

  private zoomTo(wanted: number): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.frame;
    const zoom = Math.min(LARGEST, Math.max(SMALLEST, wanted));
    const keepingCentre = (scroll: number, size: number): number =>
      ((scroll + size / 2) * zoom) / this.zoom - size / 2;
    this.canvas.style.zoom = String(zoom);
    this.frame.scrollTo(keepingCentre(scrollLeft, clientWidth), keepingCentre(scrollTop, clientHeight));
    this.zoom = zoom;
    this.isAsFitted = false;
  }
}
