/** Reads a report as a person would. */

const plain = (markup: string): string =>
  markup.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

export const sectionOf = (html: string, id: string): string =>
  new RegExp(`<section id="${id}">([^]*?)</section>`).exec(html)?.[1] ?? '';

/** The cells that follow the first one of this name. */
export function rowOf(html: string, name: string): string[] | undefined {
  const rows = html.match(/<tr>[^]*?<\/tr>/g)?.map((row) => row.match(/<t[hd][ >][^]*?<\/t[hd]>/g)!.map(plain));
  return rows?.find(([first]) => first === name)?.slice(1);
}

export const warningsIn = (html: string): string[] =>
  sectionOf(html, 'warnings')
    .match(/<p class="warning">[^]*?<\/p>/g)
    ?.map(plain) ?? [];

export const picturesIn = (html: string): string[] =>
  [...html.matchAll(/<svg class="picture" role="img" aria-label="([^"]*)"/g)].map(([, label]) => plain(label));
