/** The JSON Schema of a model, as the forms read it. `model/schema/fields.ts` says what the metadata means. */
import { z } from 'zod';
import type { Path } from '../../model/errors.ts';
import type { Choice, Range } from '../../model/schema/fields.ts';
import { modelJsonSchema } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';
import { fieldsOf } from './values.ts';

export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  const?: string;
  enum?: string[];
  properties?: Record<string, Schema>;
  required?: string[];
  oneOf?: Schema[];
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  dimension?: Dimension;
  /** The value is a difference, such as a deviation. */
  difference?: boolean;
  range?: Range;
  formula?: boolean;
  choices?: Record<string, Choice>;
  refersTo?: string;
  bulk?: boolean;
  hidden?: boolean;
  nullable?: boolean;
}

type RawSchema = Schema & { $ref?: string; anyOf?: RawSchema[]; $defs?: Record<string, RawSchema> };

/** Resolves references in place, so that a recursive shape becomes a cycle, and folds "or null" into a flag. */
function link(root: RawSchema): Schema {
  const seen = new Set<RawSchema>();
  function visit(node: RawSchema): void {
    if (seen.has(node)) return;
    seen.add(node);
    const { $ref, anyOf } = node;
    const target = $ref ? root.$defs?.[$ref.replace('#/$defs/', '')] : anyOf?.find(({ type }) => type !== 'null');
    if (target) {
      visit(target);
      Object.assign(node, { ...target, ...node }, anyOf?.some(({ type }) => type === 'null') && { nullable: true });
    }
    const children = [Object.values(node.properties ?? {}), node.oneOf, node.prefixItems, node.items].flat();
    for (const child of children) if (child) visit(child);
  }
  visit(root);
  return root;
}

export const formSchema = (schema: z.ZodType): Schema => link(z.toJSONSchema(schema, { io: 'input' }) as RawSchema);
export const MODEL_SCHEMA = link(modelJsonSchema() as RawSchema);

export type Kind = 'variant' | 'group' | 'bulk' | 'tuple' | 'set' | 'list' | 'choice' | 'flag' | 'text';

export function kindOf(schema: Schema): Kind {
  if (schema.oneOf) return 'variant';
  if (schema.properties) return 'group';
  if (schema.bulk) return 'bulk';
  if (schema.prefixItems) return 'tuple';
  if (schema.items) return (schema.items.enum ?? schema.items.refersTo) ? 'set' : 'list';
  if (schema.enum || schema.refersTo) return 'choice';
  return schema.type === 'boolean' ? 'flag' : 'text';
}

export const typeOf = (variant: Schema): string => variant.properties?.type?.const ?? '';

/** The alternative that `value` has chosen, where the schema offers several. */
export const variantOf = (schema: Schema, value: unknown): Schema | undefined =>
  schema.oneOf ? schema.oneOf.find((variant) => typeOf(variant) === fieldsOf(value).type) : schema;

export function childOf(schema: Schema, value: unknown, key: string | number): Schema | undefined {
  if (typeof key === 'number') return schema.prefixItems?.[key] ?? (schema.items || undefined);
  return variantOf(schema, value)?.properties?.[key];
}

export function schemaAt(schema: Schema | undefined, value: unknown, path: Path): Schema | undefined {
  if (!schema || path.length === 0) return schema;
  return schemaAt(childOf(schema, value, path[0]), fieldsOf(value)[path[0]], path.slice(1));
}

/** The fields that a user fills in. */
export const editableFields = (schema: Schema): [string, Schema][] =>
  Object.entries(schema.properties ?? {}).filter(([, field]) => !field.hidden && field.const === undefined);

export const choicesOf = (schema: Schema): (Choice & { value: string })[] =>
  (schema.enum ?? []).map((value) => ({ value, title: value, ...schema.choices?.[value] }));
