/** The colours of what is drawn on a canvas. The page's own are in `styles/theme.css`. */
export interface Palette {
  background: string;
  text: string;
  muted: string;
  rule: string;
  grid: string;
  wall: string;
  load: string;
  /** One for each type of thermal load. */
  temperature: string;
  heatFlux: string;
  convection: string;
  motion: string;
  selection: string;
  /** For bodies and curves. After Okabe and Ito, whose colours stay apart for colour-blind readers. */
  series: string[];
}

export const LIGHT: Palette = {
  background: '#ffffff',
  text: '#1d232b',
  muted: '#566170',
  rule: '#e3e7ec',
  grid: '#8d99a8',
  wall: '#66758a',
  load: '#c2261f',
  temperature: '#7326c9',
  heatFlux: '#b85400',
  convection: '#3f7d00',
  motion: '#0b6b4f',
  selection: '#d81b8c',
  series: ['#2a7fc4', '#dd7a12', '#13997a', '#b8609b', '#56b4e9', '#a88f00', '#7a6bd0', '#77808c'],
};

export const DARK: Palette = {
  background: '#16191e',
  text: '#e2e6ec',
  muted: '#a2acb9',
  rule: '#2c323b',
  grid: '#6a7686',
  wall: '#93a3ba',
  load: '#ff8077',
  temperature: '#c9a0ff',
  heatFlux: '#ffb454',
  convection: '#a5dd4f',
  motion: '#5fe0b3',
  selection: '#ff5cc0',
  series: ['#4da3e8', '#f0a03c', '#35c29f', '#dc8cc0', '#9bd5f7', '#e0d048', '#a396f0', '#a2acb9'],
};

export const seriesColour = (palette: Palette, index: number): string => palette.series[index % palette.series.length];

/** A colour faded most of the way to the background, for what should not draw the eye. Both colours are `#rrggbb`. */
export function paled(palette: Palette, colour: string): string {
  const channel = (of: string, at: number): number => parseInt(of.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(0.25 * channel(colour, at) + 0.75 * channel(palette.background, at)));
  return `rgb(${mixed.join(', ')})`;
}

export const FONT_FAMILY = 'Inter, system-ui, sans-serif';
