import { useAppearance } from '../../store/appearance.ts'

/** The colours of a theme. Canvases and SVG read them here; style sheets read them as `var(--name)`. */
export interface Palette {
  page: string
  surface: string
  sunken: string
  border: string
  text: string
  muted: string
  trouble: string
  good: string
  /** One for each path; `--path-0` and so on. Okabe–Ito, but for its second orange and blue, which look like the first as text, and its black, which is goodput's. */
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
    paths: ['#d55e00', '#0072b2', '#009e73', '#cc79a7', '#b8a900', '#8455e0', '#6b3d1e', '#4fb000'],
    pathTexts: ['#b04d00', '#0068a3', '#007354', '#a04478', '#736d00', '#6a3fd0', '#5e3418', '#2a8000'],
    zones: ['#fbe2de', '#fdf0cd', '#dcf2e3', '#dbeaf8'],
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
    paths: ['#f07f28', '#3fa0de', '#1fbd90', '#dc8fba', '#f0e442', '#a58bff', '#bf9f72', '#8fe05a'],
    pathTexts: ['#f5934a', '#5fb2e6', '#35c79d', '#dc8fba', '#f0e442', '#a58bff', '#bf9f72', '#8fe05a'],
    zones: ['#4d2a2a', '#4a4020', '#20422f', '#213850'],
  },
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
