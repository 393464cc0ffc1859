import { expect, test } from 'vitest';
import { describeRange } from '../../model/schema/fields.ts';
import { modelJsonSchema } from '../../model/schema/model.ts';
import { DIMENSIONS } from '../../model/units.ts';

const root = modelJsonSchema();
const resolved = (node) =>
  node.$ref ? { ...resolved(root.$defs[node.$ref.split('/').at(-1)]), ...node, $ref: undefined } : node;
const variantsOf = (node) => (node.oneOf ?? node.anyOf ?? []).map(resolved).filter(({ properties }) => properties);
const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;

/** Sections by the text of their tables, so that a group of fields that recurs is written once. */
const sections = new Map();

function link(node) {
  const variants = variantsOf(node);
  if (variants.length > 0) return variants.map((variant) => link(variant)).join(', ');
  const type = node.properties.type?.const;
  const key = String([type, Object.keys(node.properties)]);
  if (!sections.has(key)) {
    const section = { title: type ? `${node.title}: ${code(type)}` : node.title, number: sections.size };
    sections.set(key, section);
    const rows = Object.entries(node.properties).flatMap(([name, given]) => {
      const field = resolved(given);
      if (field.hidden || field.const) return [];
      const fallback = node.required?.includes(name)
        ? 'required'
        : field.default === undefined || /^(\{\}|\[\])$/.test(JSON.stringify(field.default))
          ? ''
          : code(field.default);
      return `| ${[code(name), valueOf(field), fallback, field.description ?? ''].map((cell) => cell.replaceAll('|', '\\|').replaceAll('*', '\\*')).join(' | ')} |`;
    });
    const table =
      rows.length > 0 ? ['| Field | Value | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n') : '';
    section.text = [`<a id="s${section.number}"></a>`, `## ${section.title}`, node.description, table]
      .filter(Boolean)
      .join('\n\n');
  }
  return `[${type ? code(type) : node.title}](#s${sections.get(key).number})`;
}

function valueOf(given) {
  const node = resolved(given);
  if (node.properties || variantsOf(node).length > 0) return link(node);
  if (node.bulk) return 'list of numbers';
  if (node.prefixItems) return `${node.prefixItems.length} × ${valueOf(node.prefixItems[0])}`;
  if (node.items) return `list of ${valueOf(node.items)}`;
  if (node.enum) return node.enum.map(code).join(', ');
  if (node.dimension) {
    const { title, si } = DIMENSIONS[node.dimension];
    return [
      si ? `${title} (${si})` : 'number',
      node.formula && 'or a formula',
      describeRange(node.range ?? {}, node.dimension),
    ]
      .filter(Boolean)
      .join(' ');
  }
  if (node.anyOf) return `${valueOf(node.anyOf[0])} or null`;
  if (node.type === 'integer') return `whole number from ${node.minimum} to ${node.maximum}`;
  return { string: 'text', boolean: 'true or false' }[node.type] ?? node.type;
}

test("the manual's reference is that of the schema", async () => {
  link(root);
  const head =
    '# Model reference\n\nWritten from the schema. [Models](models.md) explains units and formulas. A heading with a name in code is one value of `type`.';
  await expect(`${[head, ...[...sections.values()].map(({ text }) => text)].join('\n\n')}\n`).toMatchFileSnapshot(
    '../../docs/model-reference.md',
  );
});
