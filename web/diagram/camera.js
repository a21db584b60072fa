import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{width: number, height: number}} Size */

// In rem. Controls lie over the bottom of the picture, and in some views over its top.
const MARGIN = { plain: 1, controls: 3.25 };
const LARGEST_FIT = 1.5;
const READABLE = 0.7;

const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/** Pan and zoom. It moves the picture directly, so that a drag renders nothing again. */
export class Camera {
  transform = zoomIdentity;
  /** Whether the user has moved the picture, which then no longer fits itself. */
  moved = false;
  showsAll = true;
  hasTopControls = true;

  /**
   * @param {HTMLElement} frame
   * @param {SVGGElement} content
   */
  constructor(frame, content) {
    this.frame = frame;
    this.content = content;
    this.behavior = /** @type {import("d3-zoom").ZoomBehavior<HTMLElement, unknown>} */ (zoom())
      .scaleExtent([0.005, 6])
      .clickDistance(5)
      .filter((event) => this.takes(event))
      .on("zoom", ({ transform, sourceEvent }) => {
        if (sourceEvent) {
          this.takeOver();
          content.classList.remove("gliding");
        }
        this.transform = transform;
        content.style.transform = `translate(${transform.x}px, ${transform.y}px) scale(${transform.k})`;
      });
    select(frame).call(this.behavior).on("dblclick.zoom", null);
  }

  /** Where the page around it scrolls, the wheel and a single finger are left to the page. */
  takes(/** @type {WheelEvent & TouchEvent} */ event) {
    const page = document.documentElement;
    const pageScrolls = page.scrollHeight > page.clientHeight || window.parent !== window;
    if (event.type === "wheel") return event.ctrlKey || !pageScrolls;
    if (event.type === "touchstart")
      return event.touches.length > 1 || !pageScrolls || !this.showsAll;
    return !event.button;
  }

  takeOver() {
    this.moved = true;
    this.showsAll = false;
  }

  /**
   * Shows everything. If that would be too small to read, shows the surroundings of `focus`.
   * @param {Size} scene
   * @param {{focus?: Point, glide?: boolean}} [options]
   */
  fit(scene, { focus, glide = true } = {}) {
    const unit = rem();
    const { clientWidth: width, clientHeight: height } = this.frame;
    const top = (this.hasTopControls ? MARGIN.controls : MARGIN.plain) * unit;
    const room = { x: width - 2 * MARGIN.plain * unit, y: height - top - MARGIN.controls * unit };
    if (room.x <= 0 || room.y <= 0) return;
    const whole = Math.min(room.x / scene.width, room.y / scene.height, (LARGEST_FIT * unit) / 16);
    const k = focus ? Math.max(whole, (READABLE * unit) / 16) : whole;
    /** @type {(at: number, length: number, space: number) => number} */
    const centre = (at, length, space) => {
      const half = Math.min(space / k, length) / 2;
      return Math.min(Math.max(at, half), length - half);
    };
    const x = width / 2 - k * centre(focus?.x ?? 0, scene.width, room.x);
    const y = top + room.y / 2 - k * centre(focus?.y ?? 0, scene.height, room.y);
    this.moveTo(x, y, k, glide);
    this.moved = false;
    this.showsAll = k === whole;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} k
   * @param {boolean} glide
   */
  moveTo(x, y, k, glide) {
    this.content.classList.toggle("gliding", glide);
    select(this.frame).call(this.behavior.transform, zoomIdentity.translate(x, y).scale(k));
  }

  /** @type {(dx: number, dy: number, glide?: boolean) => void} */
  panBy = (dx, dy, glide = true) => {
    const { x, y, k } = this.transform;
    this.moveTo(x + dx, y + dy, k, glide);
  };

  zoomBy(/** @type {number} */ factor) {
    this.takeOver();
    this.content.classList.add("gliding");
    select(this.frame).call(this.behavior.scaleBy, factor);
  }

  /** Pans just enough to bring a point of the scene well inside the frame. */
  reveal(/** @type {Point} */ point, { below = 0 } = {}) {
    const [x, y] = this.transform.apply([point.x, point.y]);
    /** @type {(at: number, length: number, after: number) => number} */
    const shift = (at, length, after) => {
      const margin = Math.min(4 * rem(), length / 4);
      return Math.max(Math.min(at, length - margin - after), margin) - at;
    };
    const dx = shift(x, this.frame.clientWidth, 0);
    const dy = shift(y, this.frame.clientHeight, below * this.transform.k);
    if (!this.showsAll && (dx !== 0 || dy !== 0)) this.panBy(dx, dy);
  }

  /** Zooms in on a point if the picture is too small to read. */
  approach(/** @type {Point} */ point) {
    const k = Math.max(this.transform.k, (READABLE * rem()) / 16);
    const [x, y] = this.transform.apply([point.x, point.y]);
    this.takeOver();
    this.moveTo(x - k * point.x, y - k * point.y, k, true);
  }
}
