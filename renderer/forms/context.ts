import { inject, type InjectionKey } from 'vue';
import type { Schema } from '../../analysis/display/formSchema.ts';
import type { Issue, Path } from '../../model/errors.ts';
import type { Surroundings } from './seed.ts';
import type { Notation } from './written.ts';

/** What every field of one form shares. */
export interface Form {
  /** Shows a field of any kind. Groups and lists nest in it, so they take it from here and cannot import it. */
  Field: new () => { $props: FieldProps };
  surroundings(): Surroundings;
  notation(): Notation;
  dimensions(): number;
  errors(): readonly Issue[];
  warnings(): readonly Issue[];
  edit(path: Path, value: unknown): void;
  /** Shows a field's help. */
  explain(schema: Schema): void;
}

export interface FieldProps {
  schema: Schema;
  path: Path;
  /** With the default filled in. */
  value: unknown;
  /** It has no default, and may be left out. */
  optional?: boolean;
}

export const FORM: InjectionKey<Form> = Symbol('form');
export const useForm = (): Form => inject(FORM) as Form;

/** The element that holds a field's errors, for `aria-describedby`. */
export const notesId = (path: Path): string => `notes-${path.join('-')}`;
