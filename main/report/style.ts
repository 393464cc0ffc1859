import { FONT_FAMILY, LIGHT } from '../../analysis/display/palette.ts';
import { Markup } from './markup.ts';

/** In pixels: the text of an A4 page with margins of 15 mm, and one of two columns. */
export const [FULL_WIDTH, HALF_WIDTH] = [680, 332];

export const STYLE = new Markup(`
@page { margin: 15mm 15mm 17mm; @bottom-right { content: counter(page) " of " counter(pages); font: 10px ${FONT_FAMILY}; color: ${LIGHT.muted}; } }
html { background: #fff; color: ${LIGHT.text}; font: 12px/1.45 ${FONT_FAMILY}; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: ${FULL_WIDTH}px; margin: 0 auto; counter-reset: section figure; overflow-wrap: break-word; }
@media screen { body { padding: 32px 16px; } }
@media screen and (min-width: 1000px) { body { zoom: 1.25; } }
h1 { margin: 0 0 4px; font-size: 24px; line-height: 1.2; }
h2 { margin: 24px 0 8px; padding-bottom: 3px; border-bottom: 1.5px solid; font-size: 16px; }
h2::before { counter-increment: section; content: counter(section); margin-right: 10px; color: ${LIGHT.muted}; }
h3 { margin: 14px 0 4px; font-size: 13px; }
h2, h3, caption { break-after: avoid; }
p { margin: 6px 0; white-space: pre-line; }
nav { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 10px 0; }
@media print { nav { display: none; } }
a { color: #1c64a0; }
.note, figcaption, footer { color: ${LIGHT.muted}; font-size: 11px; }
.warning { padding: 4px 10px; border-left: 3px solid #b45309; background: #fdf3e3; break-inside: avoid; }
footer { margin-top: 20px; padding-top: 4px; border-top: 1px solid ${LIGHT.rule}; break-before: avoid; }
table { width: 100%; margin: 6px 0 10px; border-collapse: collapse; font-size: 11px; font-variant-numeric: tabular-nums; }
table.short, .columns table, tr, figure, figure .columns { break-inside: avoid; }
figure:has(> .picture ~ .picture, > .columns ~ .columns) { break-inside: auto; }
.key, figcaption, table + .note, tr:nth-child(-n + 3), tr:nth-last-child(-n + 2) { break-before: avoid; }
tr:first-child { break-before: auto; }
caption { padding: 2px 0; text-align: left; font-weight: 600; font-size: 12px; }
th, td { padding: 2px 0 2px 12px; border-bottom: 1px solid ${LIGHT.rule}; text-align: left; vertical-align: top; font-weight: 400; }
th:first-child { padding-left: 0; }
thead th { border-color: ${LIGHT.grid}; font-weight: 600; vertical-align: bottom; }
.numbers { width: auto; min-width: ${HALF_WIDTH}px; }
.numbers:has(th:nth-child(4)) { width: 100%; }
.numbers :is(td, thead th + th) { text-align: right; }
.numbers th:first-child, .facts :is(th, td) { overflow-wrap: anywhere; }
.facts { table-layout: fixed; }
.facts col:first-child { width: 160px; }
.facts :is(th, span) { color: ${LIGHT.muted}; }
.facts .wide { padding-left: 0; }
.facts .inner { padding-left: 12px; }
.columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 ${FULL_WIDTH - 2 * HALF_WIDTH}px; align-items: start; }
figure { margin: 10px 0; }
figure > svg, .columns > svg { display: block; max-width: 100%; height: auto; }
.picture { margin: 0 auto 4px; }
figcaption { margin-top: 2px; }
figcaption::before { counter-increment: figure; content: "Figure " counter(figure) ". "; color: ${LIGHT.text}; font-weight: 600; }
.picture + .key { justify-content: center; }
.key { display: flex; flex-wrap: wrap; gap: 0 12px; font-size: 10.5px; overflow-wrap: anywhere; }
.key svg { margin-right: 4px; }
.picture { font-size: 10.5px; fill: ${LIGHT.text}; }
.picture .halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; stroke-linejoin: round; }
`);
