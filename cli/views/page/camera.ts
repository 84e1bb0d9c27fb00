import type { Point, Rectangle } from "../layout.js";

const largestScale = 2.5;
const largestFittedScale = 1.2;
const smallestScale = 0.001;
/** Below this, labels cannot be read, and leaving them out keeps panning smooth. */
const smallestLabelledScale = 0.35;
export const readableScale = 0.75;
const clickSlack = 4;
const margin = 12;

/** Pans and zooms the scene within the canvas. */
export class Camera {
  private x = 0;
  private y = 0;
  private scale = 1;

  constructor(
    private readonly canvas: SVGSVGElement,
    private readonly scene: SVGGElement,
  ) {
    canvas.addEventListener("pointerdown", (event) => this.drag(event));
    canvas.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const { left, top } = canvas.getBoundingClientRect();
        // A pinch on a touchpad comes as small steps with the control key.
        const speed = event.ctrlKey ? 0.01 : 0.002;
        this.zoom(Math.exp(-event.deltaY * speed), { x: event.clientX - left, y: event.clientY - top });
      },
      { passive: false },
    );
  }

  zoom(factor: number, fixed: Point = { x: this.canvas.clientWidth / 2, y: this.canvas.clientHeight / 2 }): void {
    const scale = Math.max(smallestScale, Math.min(largestScale, this.scale * factor));
    const change = scale / this.scale;
    this.move(fixed.x - (fixed.x - this.x) * change, fixed.y - (fixed.y - this.y) * change, scale);
  }

  /** Shows all of the area, or its left end where that would take a scale below `least`. */
  fit(area: Rectangle, least = smallestScale): void {
    const { clientWidth, clientHeight } = this.canvas;
    const whole = Math.min(largestFittedScale, clientWidth / area.width, clientHeight / area.height);
    const scale = whole < least ? Math.min(1, Math.max(least, clientHeight / area.height)) : whole;
    this.move(Math.max(0, (clientWidth - area.width * scale) / 2), (clientHeight - area.height * scale) / 2, scale);
  }

  /** After a new layout: shows all of it if that can be read, and else keeps one part of it where it was. */
  follow(whole: Rectangle, before: Point | undefined, after: Point | undefined): void {
    const { clientWidth, clientHeight } = this.canvas;
    const isReadable = Math.min(clientWidth / whole.width, clientHeight / whole.height) >= readableScale;
    if (isReadable || !before || !after) return this.fit(whole);
    const scale = Math.max(this.scale, readableScale);
    this.move(
      this.x + before.x * this.scale - after.x * scale,
      this.y + before.y * this.scale - after.y * scale,
      scale,
    );
  }

  /** Moves no more than it takes to have all of the area in view. If it is too large to read whole, its top left. */
  keepInView({ x, y, width, height }: Rectangle): void {
    const [across, down] = [this.canvas.clientWidth - 2 * margin, this.canvas.clientHeight - 2 * margin];
    const scale = Math.min(this.scale, Math.max(readableScale, Math.min(across / width, down / height)));
    const left = Math.max(margin, Math.min(this.x + x * this.scale, margin + across - width * scale));
    const top = Math.max(margin, Math.min(this.y + y * this.scale, margin + down - height * scale));
    this.move(left - x * scale, top - y * scale, scale);
  }

  /** Brings the area to the middle, unless it can be read where it is. */
  reveal({ x, y, width, height }: Rectangle): void {
    const { clientWidth, clientHeight } = this.canvas;
    const [left, top] = [this.x + x * this.scale, this.y + y * this.scale];
    const isInside =
      left >= 0 && top >= 0 && left + width * this.scale <= clientWidth && top + height * this.scale <= clientHeight;
    if (isInside && this.scale >= readableScale) return;
    const scale = this.scale >= readableScale ? this.scale : 0.9;
    this.move(clientWidth / 2 - (x + width / 2) * scale, clientHeight / 2 - (y + height / 2) * scale, scale);
  }

  private drag(start: PointerEvent): void {
    if (start.button !== 0) return;
    const { x, y, canvas } = this;
    const dragging = new AbortController();
    const { signal } = dragging;
    let hasMoved = false;
    const follow = (event: PointerEvent) => {
      const [right, down] = [event.clientX - start.clientX, event.clientY - start.clientY];
      hasMoved ||= Math.hypot(right, down) > clickSlack;
      if (hasMoved) this.move(x + right, y + down, this.scale);
    };
    addEventListener("pointermove", follow, { signal });
    // The click that ends a drag selects nothing.
    canvas.addEventListener("click", (event) => hasMoved && event.stopImmediatePropagation(), {
      signal,
      capture: true,
    });
    const stop = () => {
      removeEventListener("pointermove", follow);
      setTimeout(() => dragging.abort());
    };
    addEventListener("pointerup", stop, { signal });
    addEventListener("pointercancel", stop, { signal });
  }

  private move(x: number, y: number, scale: number): void {
    [this.x, this.y, this.scale] = [x, y, scale];
    this.scene.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    for (const box of this.scene.querySelectorAll<SVGElement>(".box")) box.style.setProperty("--scale", String(scale));
    this.scene.classList.toggle("far", scale < smallestLabelledScale);
  }
}
