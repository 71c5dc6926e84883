import { useAppearance } from '../../store/appearance.ts'

/** The colours of a theme. Canvases and SVG read them here; style sheets read them as `var(--name)`. */
export interface Palette {
  page: string
  surface: string
  sunken: string
  border: string
  text: string
  muted: string
  /** In a picture or chart it means lost capacity and nothing else, so no other colour is near red. */
  trouble: string
  good: string
  /** One for each path; `--path-0` and so on. The first three are Okabe and Ito's, which stay apart for the colour-blind. */
  paths: string[]
  /** The same hues, readable as small text on `surface`, or under text in `surface`; `--path-text-0`. */
  pathTexts: string[]
  /** Critical, substantial, moderate, tolerable; `--zone-0`. */
  zones: string[]
}

export interface Look {
  palette: Palette
  /** Multiplies type sizes and line widths. */
  scale: number
}

export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    page: '#f4f5f7',
    surface: '#ffffff',
    sunken: '#eef1f6',
    border: '#d9dde4',
    text: '#1b2230',
    muted: '#566074',
    trouble: '#b9271b',
    good: '#17693f',
    paths: ['#d18a00', '#0072b2', '#009e73', '#c467c9', '#8a9a3c', '#7a55e8', '#54431f', '#4fb000'],
    pathTexts: ['#9a6a00', '#0068a3', '#007354', '#9c3f9c', '#5c7016', '#5a3fd8', '#4f3c1c', '#128500'],
    zones: ['#cfc2ee', '#fbe9b7', '#d3eedc', '#d3e5f7'],
  },
  dark: {
    page: '#11151c',
    surface: '#1a202b',
    sunken: '#262e3d',
    border: '#394356',
    text: '#eef1f6',
    muted: '#a7b1c4',
    trouble: '#ff8478',
    good: '#6fd39b',
    paths: ['#e6a223', '#3fa0de', '#1fbd90', '#e59ae0', '#f0ee5a', '#9a8bff', '#bfab8a', '#7fe05a'],
    pathTexts: ['#e8a838', '#5fb2e6', '#35c79d', '#e59ae0', '#f0ee5a', '#9a8bff', '#bfab8a', '#7fe05a'],
    zones: ['#453a6e', '#4a4020', '#20422f', '#213850'],
  },
}

/** How much of a colour is left in its tints. */
export const TINTS = { pale: 0.22, half: 0.55 }

/** Of two colours in the form #rrggbb. d3 does this too, but would add its colour code to the first load. */
function mix(from: string, to: string, share: number): string {
  const bytes = [1, 3, 5].map((at) => {
    const [start, end] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16))
    return Math.round(start + share * (end - start))
      .toString(16)
      .padStart(2, '0')
  })
  return `#${bytes.join('')}`
}

const knownTints = new Map<Palette, Map<string, Record<keyof typeof TINTS, string>>>()

/** A colour as it would look if the surface showed through it. */
export function tintOf(palette: Palette, colour: string, tint: keyof typeof TINTS): string {
  const known = knownTints.get(palette)?.get(colour)
  if (known) return known[tint]
  const tints = {
    pale: mix(palette.surface, colour, TINTS.pale),
    half: mix(palette.surface, colour, TINTS.half),
  }
  knownTints.set(palette, (knownTints.get(palette) ?? new Map()).set(colour, tints))
  return tints[tint]
}

/** The size of small type on a canvas, before scaling. In the lecture hall it comes to 16 pixels. */
export const SMALL_TYPE_PX = 12
const HALL = { scale: 1.3, leastTypePx: 16 }

/** How small type may get where room is short. What cannot be read from the back of a hall is better left out. */
export function leastTypePx(scale: number): number {
  return Math.max(9 * scale, scale >= HALL.scale ? Math.min(HALL.leastTypePx, SMALL_TYPE_PX * scale) : 0)
}

export const FONT_FAMILY = "'Inter Variable', Inter, system-ui, sans-serif"

export function usePalette(): Palette {
  return PALETTES[useAppearance((appearance) => appearance.theme)]
}

/** Puts the appearance on the document for style sheets. */
export function publishAppearance(): void {
  const { theme, scale } = useAppearance.getState()
  const { paths, pathTexts, zones, ...single } = PALETTES[theme]
  const { style } = document.documentElement
  for (const [name, colour] of Object.entries(single)) style.setProperty(`--${name}`, colour)
  for (const [name, colours] of Object.entries({ path: paths, 'path-text': pathTexts, zone: zones })) {
    colours.forEach((colour, index) => style.setProperty(`--${name}-${index}`, colour))
  }
  style.setProperty('--scale', String(scale))
  style.colorScheme = theme
}
