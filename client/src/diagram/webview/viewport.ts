const SMALLEST = 0.2;
const LARGEST = 2.5;
/** A new diagram shrinks to fit only so far; past this, scrolling is better than squinting. */
const SMALLEST_READABLE = 0.7;

/** Zooming, and panning by drag. */
export class Viewport {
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
  }

  private fittingZoom(): number {
    const { width, height } = this.canvas.style;
    const { offsetWidth, offsetHeight } = this.frame;
    return Math.min(1, (offsetWidth - 2) / parseFloat(width), (offsetHeight - 2) / parseFloat(height));
  }

  private zoomTo(wanted: number): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.frame;
    const zoom = Math.min(LARGEST, Math.max(SMALLEST, wanted));
    const keepingCentre = (scroll: number, size: number): number =>
      ((scroll + size / 2) * zoom) / this.zoom - size / 2;
    this.canvas.style.zoom = String(zoom);
    this.frame.scrollTo(keepingCentre(scrollLeft, clientWidth), keepingCentre(scrollTop, clientHeight));
    this.zoom = zoom;
  }
}
