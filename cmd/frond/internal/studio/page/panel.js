// The controls, made from what the scene's system and layers declare.

import { Refusal } from "./api.js";
import { isPositive, times } from "./digits.js";
import { byId, find, make, offer, rounded } from "./dom.js";
import { newField, reach } from "./fields.js";
import { keyOf } from "./store.js";

/** @import { Field } from "./fields.js" */
/** @import { Store } from "./store.js" */
/** @import { Control, Description, Swatch } from "./types.js" */

/** Where the settings and the common parameters stand; a system's own stand under Figure. */
const groups = {
  colour: ["set:palette", "set:cycle", "theme", "background", "glow"],
  timing: ["duration", "fps", "hold", "curve", "ease", "bounce", "camera", "poster", "explain"],
  text: ["title", "caption", "watermark", "font"],
  target: ["for", "size", "max-size", "audio", "audio-start", "react", "bpm", "sonify"],
  view: ["set:view", "set:center", "set:zoom", "set:radius", "set:rotate"],
};

export class Panel {
  /** @type {Map<string, {row: HTMLElement, field: Field}>} */
  controls = new Map();
  /** @type {Description | undefined} */
  description;
  builtFor = "";
  layersBuiltFor = "";
  swept = find("swept", HTMLSelectElement);
  range = find("swept-range", HTMLInputElement);

  /**
   * @param {Store} store
   * @param {Swatch[]} palettes
   * @param {(key: string) => void} pickFile
   */
  constructor(store, palettes, pickFile) {
    this.store = store;
    this.palettes = palettes;
    this.pickFile = pickFile;
    byId("modes").addEventListener("change", ({ target }) => {
      if (!(target instanceof HTMLInputElement)) return;
      store.set(target.value === "sweep" ? { mode: "sweep" } : { mode: target.value, vary: "" });
    });
    const entry = find("entry", HTMLSelectElement);
    entry.addEventListener("change", () => store.update({ entry: entry.value, flags: [] }));
    this.swept.addEventListener("change", () => this.sweep(this.swept.value));
    this.range.addEventListener("input", () => store.set({ vary: `${this.swept.value}=${this.range.value}` }));
  }

  /**
   * Makes a number the swept one, over a stretch near its value.
   * @param {string} path
   */
  sweep(path) {
    const x = this.description?.numbers.find((number) => number.path === path)?.value;
    const control = this.description?.params.findLast((param) => `${path}.`.startsWith(`${param.name}.`));
    if (x === undefined || !control) return this.store.set({ vary: "" });

    if (control.precise && control.ratio && isPositive(control.value)) {
      return this.store.set({ vary: `${path}=${control.value}..${times(control.value, 4)}`, mode: "sweep" });
    }

    const [low, high] = reach({ ...control, value: String(x) });
    const step = control.kind === "integer" ? 1 : 0.001;
    const half = Math.max(Math.abs(x) * (path === control.name ? 0.25 : 0.08), control.kind === "integer" ? 2 : 0.05);
    let ends = [Math.max(x - half, low), Math.min(x + half, high)];
    const from = Math.max(x, low);
    if (control.period) ends = [from, x + control.period];
    else if (control.ratio) ends = [from, Math.min(from * 4, high)];
    this.store.set({ vary: `${path}=${ends.map((end) => rounded(end, step)).join("..")}`, mode: "sweep" });
  }

  /**
   * @param {string} key
   * @param {Control} control
   */
  add(key, control) {
    const field = newField(control, {
      set: (value) => this.store.set({ [key]: value }),
      sweep: key.startsWith("set:") ? () => this.sweep(control.name) : undefined,
      pickFile: () => this.pickFile(key),
      palettes: this.palettes,
    });
    field.input.id = `control-${key.replace(":", "-")}`;
    field.input.setAttribute("aria-describedby", `${field.input.id}-problem`);

    const name = control.layer ? control.name.slice(control.layer.length + 1) : control.name;
    const label = make("label", { for: field.input.id }, name);
    const row = make("div", { class: "control", "data-key": key, title: control.help }, label, ...field.parts);
    row.append(make("p", { id: `${field.input.id}-problem`, class: "problem", role: "alert" }));
    this.controls.set(key, { row, field });
    return row;
  }

  /** @param {Map<string, Control>} declared by key */
  build(declared) {
    this.controls.clear();
    this.layersBuiltFor = "";
    const placed = Object.values(groups).flat();
    const ofSystem = [...declared].filter(([key, control]) => key.startsWith("set:") && !control.layer);
    const own = ofSystem.map(([key]) => key).filter((key) => !placed.includes(key));
    for (const [id, keys] of Object.entries({ ...groups, figure: own })) {
      byId(id).replaceChildren();
      for (const key of keys) {
        const control = declared.get(key);
        if (control) byId(id).append(this.add(key, control));
      }
    }
  }

  /**
   * Layers have a part of the panel to themselves, so that a title that is being typed keeps the focus.
   * @param {Control[]} params
   */
  buildLayers(params) {
    const controls = params.filter((control) => control.layer);
    const subject = JSON.stringify(controls.map((control) => control.name));
    if (subject === this.layersBuiltFor) return;
    this.layersBuiltFor = subject;

    const sections = [...new Set(controls.map((control) => control.layer))].map((layer) => {
      const own = controls.filter((control) => control.layer === layer);
      const rows = own.map((control) => this.add(`set:${control.name}`, control));
      return make("details", { open: "" }, make("summary", {}, `Layer: ${layer}`), make("div", {}, ...rows));
    });
    byId("layers").replaceChildren(...sections);
  }

  /** @param {Description} description */
  show(description) {
    const { source, entry } = this.store.state;
    const declared = new Map(description.settings.map((control) => [control.name, control]));
    for (const control of description.params) declared.set(`set:${control.name}`, control);

    const subject = JSON.stringify([source, entry, description.system]);
    if (subject !== this.builtFor) this.build(declared);
    this.builtFor = subject;
    this.buildLayers(description.params);
    this.description = description;

    for (const [key, control] of declared) {
      this.controls.get(key)?.field.show(control);
      this.controls.get(key)?.row.classList.toggle("swept", control.swept);
    }

    const mode = declared.get("mode")?.value;
    for (const radio of byId("modes").querySelectorAll("input")) radio.checked = radio.value === mode;
    byId("timing-group").hidden = mode === "still";
    this.showChoices(description);
  }

  /** @param {Description} description */
  showChoices({ entries, numbers }) {
    const [path, range = ""] = this.store.value("vary").split(/=(.*)/);
    offer(this.swept, ["", ...numbers.map((number) => number.path)], "the scene's own");
    this.swept.value = path;
    this.range.disabled = path === "";
    if (document.activeElement !== this.range) this.range.value = range;
    const entry = find("entry", HTMLSelectElement);
    offer(entry, entries);
    entry.value = this.store.state.entry || entries[0];
    byId("entries").hidden = entries.length === 0;
  }

  /**
   * Puts an error beside its control, or under the picture; without one it clears them all.
   * @param {Error} [error]
   */
  blame(error) {
    for (const text of document.querySelectorAll(".problem")) text.textContent = "";
    for (const input of document.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    if (!error) return;
    let key = "";
    if (error instanceof Refusal) key = error.flag ? keyOf(error.flag) : this.store.lastKey;
    const row = document.querySelector(`details[open] [data-key="${CSS.escape(key)}"]`);
    (row?.querySelector(".problem") ?? byId("problem")).textContent = error.message;
    this.controls.get(key)?.field.input.setAttribute("aria-invalid", "true");
  }
}
