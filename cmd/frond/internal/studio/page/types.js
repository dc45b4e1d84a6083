// The shapes of what the server sends and takes. They mirror the Go types of the same names.

/** @typedef {{name: string, value: string}} Flag */
/** @typedef {{source: string, entry: string, lenient: boolean, flags: Flag[], format: string}} State */
/** @typedef {{name: string, colors: string[]}} Swatch */
/**
 * @typedef {{
 *   start: State, examples: string[], palettes: Swatch[], formats: string[], maxSide: number,
 *   shorthands: string[], timed: string[],
 * }} Catalog
 */
/**
 * @typedef {{
 *   name: string, kind: string, help: string, value: string, words: string[],
 *   min: number, max: number, ratio: boolean, period: number, swept: boolean, layer: string, precise: boolean,
 * }} Control
 */
/**
 * @typedef {{
 *   name: string, summary: string, system: string, format: string, command: string,
 *   notes: string[], entries: string[], params: Control[], settings: Control[],
 *   numbers: {path: string, value: number}[], width: number, height: number, margins: number[],
 * }} Description
 */
/** @typedef {{frames: number[], steps: number[], order: number[], seconds: number[]}} Reel */
/**
 * @typedef {{
 *   place: number, projection: number[], view: number[], center: string[], across: number[], exponent: number,
 * }} Picture
 */
/** @typedef {{id: string, name: string, size: string, notes: string[]}} Download */
/** @typedef {{message: string, flag?: Flag}} Problem */
/**
 * @typedef {{
 *   description?: Description, reel?: Reel, picture?: Picture, progress?: number, download?: Download,
 *   problem?: Problem,
 * }} Message
 */

export {};
