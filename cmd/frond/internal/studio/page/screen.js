// What can be done on the picture: drag vertices, move the view and zoom.

import { isPositive, plus, times } from "./digits.js";
import { byId, make, rounded } from "./dom.js";

/** @import { Store } from "./store.js" */
/** @import { Description, Picture } from "./types.js" */

/** @type {Record<string, number[] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * How far the plane moves under a move across the picture, in shares of its sides.
 * @param {Picture} picture
 * @param {number[]} move
 */
function toPlane({ projection: [a, b, c, d] }, [x, y]) {
  const det = a * d - b * c;
  return [(d * x - b * y) / det, (a * y - c * x) / det];
}

/** @param {Picture} picture */
const middle = ({ view: [left, bottom, right, top] }) => [(left + right) / 2, (bottom + top) / 2];

/**
 * @param {Picture} picture
 * @param {number[]} point
 */
const tidy = ({ view }, point) => point.map((x) => rounded(x, (view[2] - view[0]) / 4000));

/**
 * The centre after a move across the picture, at any depth.
 * @param {Picture} picture
 * @param {number[]} move in shares of its sides
 * @param {number} zoom by which the picture is about to be magnified
 */
function movedCenter({ center, across: [a, b, c, d], exponent }, [x, y], zoom = 1) {
  const step = Math.hypot(a, c) / 4000 / zoom;
  return [a * x + b * y, c * x + d * y].map((move, axis) => plus(center[axis], move, exponent, step)).join();
}

/** @param {number} i */
function newHandle(i) {
  const label = `Vertex ${i + 1}: drag it, or press the arrow keys`;
  return make("button", { type: "button", class: "handle", "aria-label": label }, String(i + 1));
}

/** A pause of so many milliseconds ends a run of wheel turns. */
const wheelPause = 600;

export class Screen {
  element = byId("screen");
  /** @type {Picture | undefined} */
  picture;
  /** @type {number[][]} */
  vertices = [];
  /** The parameter that gives the zoom, which may be radius, and its value. */
  depth = { name: "zoom", value: "1" };
  follows = false;
  /** @type {Record<string, string>} holds the view still while a vertex is dragged */
  pinned = {};
  /**
   * The view that a run of wheel turns has reached.
   * @type {{picture: Picture, zoom: number, move: number[], time: number} | undefined}
   */
  aim;

  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    this.element.addEventListener("pointerdown", (event) => this.drag(event));
    this.element.addEventListener("wheel", (event) => {
      event.preventDefault();
      const box = this.element.getBoundingClientRect();
      const factor = Math.exp(-Math.min(Math.max(event.deltaY * (event.deltaMode ? 30 : 1), -200), 200) / 500);
      const pointer = [(event.clientX - box.left) / box.width - 0.5, (event.clientY - box.top) / box.height - 0.5];
      this.move(factor, pointer.map((x) => x * (1 - 1 / factor)));
    }, { passive: false });
    this.element.addEventListener("keydown", (event) => this.press(event));
    byId("fit").addEventListener("click", () => {
      store.set({ "set:center": "", "set:zoom": "", [`set:${this.depth.name}`]: "", "set:view": "" });
    });
  }

  /** @param {Description} description */
  describe({ params, settings, width, height, margins }) {
    const values = new Map([...settings, ...params].map((control) => [control.name, control.value]));
    const value = (/** @type {string} */ name) => values.get(name) ?? "";
    this.element.style.setProperty("--aspect", String(width / height));
    ["covered-top", "covered-bottom"].forEach((id, i) => {
      byId(id).hidden = margins[i] === 0;
      byId(id).style.height = `${100 * margins[i]}%`;
    });
    if (Object.keys(this.pinned).length > 0) return;
    const name = params.some((control) => control.name === "radius" && control.precise) ? "radius" : "zoom";
    this.depth = { name, value: value(name) };
    this.follows = value("camera") === "follow";
    const rows = value("mode") === "sheet" ? [] : value("vertices").split(";").filter(Boolean);
    this.vertices = rows.map((row) => row.split(",").map(Number));
    const handles = byId("handles");
    if (handles.children.length !== this.vertices.length) {
      handles.replaceChildren(...this.vertices.map((_, i) => newHandle(i)));
    }
  }

  /** @param {Picture} picture */
  place(picture) {
    const [a, b, c, d, e, f] = picture.projection;
    this.picture = picture;
    byId("handles").querySelectorAll("button").forEach((handle, i) => {
      const [x, y] = this.vertices[i];
      Object.assign(handle.style, { left: `${100 * (a * x + b * y + e)}%`, top: `${100 * (c * x + d * y + f)}%` });
    });
  }

  /** @param {EventTarget | null} target */
  vertexOf(target) {
    return [...byId("handles").children].findIndex((handle) => handle === target);
  }

  /**
   * @param {number} i
   * @param {Picture} picture
   * @param {number[]} from
   * @param {number[]} move in shares of the picture
   */
  moveVertex(i, picture, from, move) {
    this.vertices[i] = tidy(picture, toPlane(picture, move).map((x, axis) => from[axis] + x));
    this.place(picture);
    this.store.set({ "set:vertices": this.vertices.join(";") });
  }

  /**
   * @param {number} factor by which to zoom
   * @param {number[]} move of the centre, in shares of the picture
   */
  move(factor, move) {
    if (!this.picture) return;
    if (!this.aim || performance.now() - this.aim.time > wheelPause) {
      this.aim = { picture: this.picture, zoom: 1, move: [0, 0], time: 0 };
    }

    const { picture, zoom, move: before } = this.aim;
    const moved = move.map((x, axis) => before[axis] + x / zoom);
    this.aim = { picture, zoom: zoom * factor, move: moved, time: performance.now() };

    const { name } = this.depth;
    const typed = this.store.parameter(name);
    this.depth.value = times(isPositive(typed) ? typed : this.depth.value, name === "zoom" ? factor : 1 / factor);
    this.store.set({ "set:center": movedCenter(picture, moved, this.aim.zoom), [`set:${name}`]: this.depth.value });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const arrow = arrows[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    const i = this.vertexOf(event.target);
    if (!this.picture || (!arrow && !factor) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (arrow && i >= 0) this.moveVertex(i, this.picture, this.vertices[i], arrow.map((x) => x * 0.02));
    else this.move(factor ?? 1, (arrow ?? [0, 0]).map((x) => x * 0.08));
  }

  /** @param {PointerEvent} down */
  drag(down) {
    const { picture } = this;
    if (!picture || down.button !== 0) return;
    const i = this.vertexOf(down.target);
    const from = this.vertices[i];
    const box = this.element.getBoundingClientRect();
    const ended = new AbortController();
    if (i >= 0 && !this.follows) {
      this.pinned = { "set:view": picture.view.join(), "set:center": middle(picture).join(), "set:zoom": "1" };
    }

    this.element.setPointerCapture(down.pointerId);
    this.element.addEventListener("pointermove", (event) => {
      const move = [(event.clientX - down.clientX) / box.width, (event.clientY - down.clientY) / box.height];
      if (i >= 0) this.moveVertex(i, picture, from, move);
      else this.store.set({ "set:center": movedCenter(picture, move.map((x) => -x)) });
    }, { signal: ended.signal });
    this.element.addEventListener("lostpointercapture", () => {
      ended.abort();
      this.pinned = {};
      if (i >= 0) this.store.onChange();
    }, { signal: ended.signal });
  }
}
