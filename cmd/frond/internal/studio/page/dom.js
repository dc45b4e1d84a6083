// Finding and making elements. Text only ever goes in as text.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Gives a menu its options, unless it has them, so that an open menu stays open.
 * @param {HTMLSelectElement} menu
 * @param {string[]} values
 * @param {string} blank what the empty value is called
 */
export function offer(menu, values, blank = "none") {
  if ([...menu.options].map((option) => option.value).join("\n") !== values.join("\n")) {
    menu.replaceChildren(...values.map((value) => make("option", { value }, value || blank)));
  }
}

/**
 * Drops the digits that a hand cannot mean.
 * @param {number} x
 * @param {number} step the least change that matters
 */
export const rounded = (x, step) => Number(x.toFixed(Math.min(Math.max(Math.ceil(-Math.log10(step)), 0), 100)));
