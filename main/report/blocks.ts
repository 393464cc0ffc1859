/** What the sections of a report are built from. */
import { type Content, markup, type Markup } from './markup.ts';

export interface Section {
  title: string;
  content: Content;
}

export interface Fact {
  label: string;
  /** A fact without one is left out. */
  value?: string;
  /** It belongs to a fact above it. */
  inner?: boolean;
  /** Its value is prose, and follows its label across the table. */
  wide?: boolean;
}

export interface KeyEntry {
  name: string;
  colour: string;
  shape?: 'line' | 'dashed' | 'dotted' | 'marker' | 'block';
}

/** A table of more rows may run on to the next page. */
const SHORT = 10;

export const note = (text: string): Markup => markup`<p class="note">${text}</p>\n`;
export const warning = (text: string): Markup => markup`<p class="warning">${text}</p>\n`;
export const heading = (text: string): Markup => markup`<h3>${text}</h3>\n`;
export const columns = (items: readonly Content[]): Markup => markup`<div class="columns">${items}</div>\n`;

/** Two to a row, so that a page can end between any two rows. */
export const inPairs = (items: readonly Content[]): Markup[] =>
  items.flatMap((_, i) => (i % 2 ? [] : columns(items.slice(i, i + 2))));

export const figure = (content: Content, caption: string): Markup =>
  markup`<figure>${content}<figcaption>${caption}</figcaption></figure>\n`;

export const factsOf = (values: Record<string, string | undefined>): Fact[] =>
  Object.entries(values).map(([label, value]) => ({ label, value }));

function tableOf(kind: string, caption: string | undefined, head: Content, rows: Markup[]): Content {
  const title = caption !== undefined && markup`<caption>${caption}</caption>`;
  const classes = rows.length > SHORT ? kind : `${kind} short`;
  return rows.length > 0 && markup`<table class="${classes}">${title}${head}<tbody>${rows}</tbody></table>\n`;
}

export function factTable(facts: Fact[], caption?: string): Content {
  const row = ({ label, value, inner, wide }: Fact): Markup =>
    wide
      ? markup`<tr><td colspan="2" class="${inner ? 'wide inner' : 'wide'}"><span>${label}:</span> ${value}</td></tr>\n`
      : markup`<tr><th scope="row"${inner && markup` class="inner"`}>${label}</th><td>${value}</td></tr>\n`;
  return tableOf(
    'facts',
    caption,
    markup`<colgroup><col><col></colgroup>`,
    facts.filter(({ value }) => value !== undefined).map(row),
  );
}

/** The first cell of a row names it. */
export function numberTable(head: string[], rows: string[][], caption?: string): Content {
  const row = ([name, ...cells]: string[]): Markup =>
    markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  const titles = head.map((title) => markup`<th scope="col">${title}</th>`);
  return tableOf('numbers', caption, markup`<thead><tr>${titles}</tr></thead>`, rows.map(row));
}

function swatch({ colour, shape = 'line' }: KeyEntry): Markup {
  if (shape === 'block') return markup`<rect x="7" width="9" height="9" fill="${colour}"/>`;
  if (shape === 'marker') return markup`<path d="M8 0l4.5 4.5L8 9l-4.5-4.5z" fill="${colour}"/>`;
  const dashes = { line: 'none', dashed: '6 4', dotted: '2 2' }[shape];
  return markup`<path d="M0 5h16" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`;
}

export function key(entries: KeyEntry[]): Markup {
  const entry = (one: KeyEntry): Markup =>
    markup`<span><svg width="16" height="9" aria-hidden="true">${swatch(one)}</svg>${one.name}</span>`;
  return markup`<div class="key">${entries.map(entry)}</div>`;
}
