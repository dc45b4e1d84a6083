// The input for each kind of declared parameter.

import { isExtreme } from "./digits.js";
import { make, offer, rounded } from "./dom.js";

/** @import { Control, Swatch } from "./types.js" */
/** @typedef {{set: (value: string) => void, sweep?: () => void, pickFile: () => void, palettes: Swatch[]}} Actions */
/** @typedef {{parts: HTMLElement[], input: HTMLElement, show: (control: Control) => void}} Field */

/**
 * Leaves alone what is being typed in.
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 * @param {string} value
 */
function fill(input, value) {
  if (document.activeElement !== input) input.value = value;
}

/** @param {Control} control */
function brief({ value, precise }) {
  if (precise) return value;
  return value.replace(/-?\d+\.\d{7,}(?!\d*e)/g, (digits) => String(Number(Number(digits).toPrecision(6))));
}

/**
 * @param {Control} control
 * @param {Actions} actions
 */
function textInput(control, actions) {
  const input = make("input", { type: "text", spellcheck: "false", placeholder: control.words.join(", ") });
  input.addEventListener("input", () => actions.set(input.value));
  return input;
}

/**
 * The stretch that a slider covers: the limits where they are near, else the neighbourhood of the value.
 * @param {Control} control
 */
export function reach({ value, min, max, ratio, period, kind }) {
  const x = Number(value) || 0;
  let [low, high] = [x - Math.max(Math.abs(x), 1), x + Math.max(Math.abs(x), kind === "integer" ? 8 : 1)];
  if (ratio) [low, high] = [(x || 1e3) / 1e3, (x || 1e3) * 1e2];
  else if (period) [low, high] = [Math.min(x, 0), Math.max(x, period)];
  else if (max - min <= 4 || (max - min <= 200 && x > max / 8)) [low, high] = [min, max];
  return [Math.max(low, min), Math.min(high, max)];
}

/** @type {(control: Control, actions: Actions) => Field} */
function numberField(control, actions) {
  const input = textInput(control, actions);
  const slider = make("input", { type: "range", "aria-label": control.name });
  const [toSlider, fromSlider] = control.ratio ? [Math.log, Math.exp] : [Number, Number];
  let [low, high] = [Infinity, -Infinity];
  slider.addEventListener("input", () => {
    const x = fromSlider(slider.valueAsNumber);
    const step = Math.max(control.ratio ? x / 20 : (high - low) / 200, control.kind === "integer" ? 1 : 0);
    input.value = String(Math.min(Math.max(rounded(Number(x.toPrecision(4)), step), low), high));
    actions.set(input.value);
  });
  const row = make("div", { class: "number" }, slider, input);
  if (actions.sweep) {
    const title = `Sweep ${control.name}`;
    const button = make("button", { type: "button", "aria-label": title, title }, "↔");
    button.addEventListener("click", actions.sweep);
    row.append(button);
  }
  /** @param {Control} now */
  const show = (now) => {
    slider.disabled = now.precise && isExtreme(now.value);
    const x = slider.disabled ? 0 : Number(now.value) || 0;
    if (low > high || (x && (x < low || x > high))) {
      [low, high] = reach({ ...now, value: String(x) });
      const step = now.kind === "integer" && !now.ratio ? 1 : (toSlider(high) - toSlider(low)) / 200;
      Object.assign(slider, { min: toSlider(low), max: toSlider(high), step });
    }
    fill(slider, String(toSlider(x)));
    fill(input, brief(now));
    slider.setAttribute("aria-valuetext", now.value || "unset");
  };
  return { parts: [row], input, show };
}

/** @type {(control: Control, actions: Actions) => Field} */
function wordField(control, actions) {
  const input = make("select");
  offer(input, control.value === "" || control.name === "for" ? ["", ...control.words] : control.words);
  input.addEventListener("change", () => actions.set(input.value));
  return { parts: [input], input, show: (now) => (input.value = now.value) };
}

/** @type {(control: Control, actions: Actions) => Field} */
function switchField(_, actions) {
  const input = make("input", { type: "checkbox" });
  input.addEventListener("change", () => actions.set(String(input.checked)));
  return { parts: [input], input, show: (now) => (input.checked = now.value === "true") };
}

/** @type {(control: Control, actions: Actions) => Field} */
function textField(control, actions) {
  const input = textInput(control, actions);
  return { parts: [input], input, show: (now) => fill(input, now.kind === "text" ? now.value : brief(now)) };
}

/** @type {(control: Control, actions: Actions) => Field} */
function rowsField(control, actions) {
  const input = make("textarea", { spellcheck: "false", wrap: "off" });
  input.addEventListener("input", () => {
    const rows = input.value.split("\n").filter((row) => row.trim());
    actions.set(rows.join(";"));
  });
  /** @param {Control} now */
  const show = (now) => {
    const rows = (control.kind === "lines" ? now.value : brief(now).replaceAll(",", ", ")).split(";");
    input.rows = Math.min(Math.max(rows.length, 2), 7);
    fill(input, rows.join("\n"));
  };
  return { parts: [input], input, show };
}

/** @type {(control: Control, actions: Actions) => Field} */
function fileField(control, actions) {
  const field = textField(control, actions);
  const button = make("button", { type: "button", "aria-label": `Choose a file for ${control.name}` }, "File…");
  button.addEventListener("click", actions.pickFile);
  return { ...field, parts: [make("div", { class: "pick" }, field.input, button)] };
}

/** @type {(control: Control, actions: Actions) => Field} */
function paletteField(control, actions) {
  const field = fileField(control, actions);
  const buttons = actions.palettes.map(({ name, colors }) => {
    const button = make("button", { type: "button", "aria-label": `Palette ${name}`, title: name });
    button.style.background = `linear-gradient(90deg, ${colors.join(",")})`;
    button.addEventListener("click", () => actions.set(name));
    return button;
  });
  /** @param {Control} now */
  const show = (now) => {
    field.show(now);
    for (const button of buttons) button.setAttribute("aria-pressed", String(button.title === now.value));
  };
  return { parts: [...field.parts, make("div", { class: "swatches" }, ...buttons)], input: field.input, show };
}

/** @type {Record<string, (control: Control, actions: Actions) => Field>} */
const byKind = {
  number: numberField,
  integer: numberField,
  word: wordField,
  switch: switchField,
  table: rowsField,
  maps: rowsField,
  lines: rowsField,
  file: fileField,
  palette: paletteField,
};

/** @type {(control: Control, actions: Actions) => Field} */
export const newField = (control, actions) => (byKind[control.kind] ?? textField)(control, actions);
