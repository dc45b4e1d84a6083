// The page's state, which is a source and flags, and its history.

/** @import { Flag, State } from "./types.js" */

/** Flags that a still has no use for. */
export const timing = ["duration", "fps", "hold", "curve", "ease", "bounce", "camera", "poster"];

const shorthands = ["steps", "seed", "palette", "color-by", "marker", "dot", "guides", "view", "center", "zoom", "rotate"];

/**
 * A key names a control: "set:NAME" for a parameter, else the flag's name.
 * @param {Flag} flag
 */
export function keyOf(flag) {
  if (flag.name === "set") return `set:${flag.value.split("=")[0]}`;
  return shorthands.includes(flag.name) ? `set:${flag.name}` : flag.name;
}

/**
 * Returns the flags with some controls changed; an empty value gives a control back to the scene.
 * @param {Flag[]} flags
 * @param {Record<string, string>} changes by key
 */
export function changed(flags, changes) {
  for (const [key, value] of Object.entries(changes)) {
    const rivals = [key, key === "vary" ? `set:${value.split("=")[0]}` : "", key === "duration" ? "frames" : ""];
    flags = flags.filter((flag) => !rivals.includes(keyOf(flag)) && !(flag.name === "vary" && key === `set:${flag.value.split("=")[0]}`));
    if (value !== "") flags.push(key.startsWith("set:") ? { name: "set", value: `${key.slice(4)}=${value}` } : { name: key, value });
  }
  return flags;
}

export class Store {
  /** @type {State[]} */
  history = [];
  /** The control that was changed last, which gets the errors that name no flag. */
  lastKey = "";
  lastTime = 0;

  /**
   * @param {State} state
   * @param {() => void} onChange
   */
  constructor(state, onChange) {
    this.state = state;
    this.onChange = onChange;
  }

  /**
   * Quick changes of one control, as in a drag, are undone as one.
   * @param {Partial<State>} parts
   */
  update(parts, key = "") {
    if (key === "" || key !== this.lastKey || performance.now() - this.lastTime > 1000) this.history.push(this.state);
    this.state = { ...this.state, ...parts };
    this.lastKey = key;
    this.lastTime = performance.now();
    this.onChange();
  }

  /** @param {Record<string, string>} changes by key; the first is the control at work */
  set(changes) {
    this.update({ flags: changed(this.state.flags, changes) }, Object.keys(changes)[0]);
  }

  /** @param {string} source */
  open(source) {
    this.update({ source, entry: "", lenient: false, flags: [], format: "" });
  }

  undo() {
    this.state = this.history.pop() ?? this.state;
    this.lastKey = "";
    this.onChange();
  }

  /** @param {string} name */
  value(name) {
    return this.state.flags.findLast((flag) => flag.name === name)?.value ?? "";
  }

  /** @param {string} name */
  parameter(name) {
    return this.state.flags.findLast((flag) => keyOf(flag) === `set:${name}`)?.value.split("=").pop() ?? "";
  }

  /** The state without the flags that its mode would refuse, which are kept for the other modes. */
  effective() {
    const unused = { still: [...timing, "frames", "vary"], grow: this.value("vary") ? [] : ["ease"], sweep: ["poster"] }[this.value("mode")] ?? [];
    return { ...this.state, flags: this.state.flags.filter((flag) => !unused.includes(flag.name)) };
  }
}
