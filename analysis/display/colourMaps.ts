import {
  interpolateCividis,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

/** The first four are perceptually uniform. The last is for signed values, and is centred on zero. */
export const COLOUR_MAPS = {
  viridis: { title: 'Viridis', colourAt: interpolateViridis },
  plasma: { title: 'Plasma', colourAt: interpolatePlasma },
  inferno: { title: 'Inferno', colourAt: interpolateInferno },
  cividis: { title: 'Cividis', colourAt: interpolateCividis },
  diverging: { title: 'Blue to red, about zero', colourAt: (share: number) => interpolateRdBu(1 - share) },
};
export type ColourMapName = keyof typeof COLOUR_MAPS;

/** Red, green and blue from 0 to 1, of `#rrggbb` or `rgb(r, g, b)`. */
export function channelsOf(colour: string): number[] {
  const hexadecimal = colour.startsWith('#');
  return (colour.match(hexadecimal ? /\w\w/g : /\d+/g) ?? []).map(
    (part) => parseInt(part, hexadecimal ? 16 : 10) / 255,
  );
}
