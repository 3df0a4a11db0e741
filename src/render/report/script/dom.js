// Making elements. Text from the input only ever becomes text nodes, never markup.
"use strict";

const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const badge = (tone, text) => html("span", { class: `badge ${tone}` }, text);
const classes = (...names) => names.filter(Boolean).join(" ");
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// `choices` are [value, text]. With nothing to choose, the control is hidden.
function offer(select, choices) {
  fill(select, {}, choices.map(([value, text]) => html("option", { value }, text)));
  select.parentElement.hidden = choices.length < 2;
}

// A router's name that shows it on the map. main.js handles the click.
const nodeButton = (node) => html("button", { type: "button", class: "link", "data-nodes": node.index }, node.name);

