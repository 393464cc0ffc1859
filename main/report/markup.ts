/** HTML and SVG in which whatever is not markup already stays text. */

export class Markup {
  readonly source: string;

  /** `source` is taken as it is. */
  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string') return escaped(content);
  // A hundredth of a pixel is finer than any printer.
  if (typeof content === 'number') return String(Math.round(100 * content) / 100);
  return content ? content.map(sourceOf).join('') : '';
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.map((part, i) => part + sourceOf(contents[i])).join(''));
