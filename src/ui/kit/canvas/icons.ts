import type { NodeIcon } from '../../../scenario/types.ts'

/** The side of the square that an icon is drawn in, and the width of its lines. They have round ends and no fill. */
export const ICON_SIDE = 24
export const ICON_LINE_WIDTH = 1.6

/** As SVG path data. */
export const ICON_PATHS: Record<NodeIcon, string> = {
  phone: 'M8.5 2h7a2 2 0 0 1 2 2v16a2 2 0 0 1-2 2h-7a2 2 0 0 1-2-2V4a2 2 0 0 1 2-2zM10.5 18.5h3',
  laptop: 'M4.5 15.5V6A1.5 1.5 0 0 1 6 4.5h12A1.5 1.5 0 0 1 19.5 6v9.5zM4.5 15.5l-3 4h21l-3-4',
  server:
    'M4.5 3.5h15A1.5 1.5 0 0 1 21 5v4a1.5 1.5 0 0 1-1.5 1.5h-15A1.5 1.5 0 0 1 3 9V5a1.5 1.5 0 0 1 1.5-1.5z' +
    'M4.5 13.5h15A1.5 1.5 0 0 1 21 15v4a1.5 1.5 0 0 1-1.5 1.5h-15A1.5 1.5 0 0 1 3 19v-4a1.5 1.5 0 0 1 1.5-1.5z' +
    'M6.5 7h1M6.5 17h1',
  'access-point': 'M2.5 9a14 14 0 0 1 19 0M5.8 12.6a9.2 9.2 0 0 1 12.4 0M9 16.1a4.5 4.5 0 0 1 6 0M12 19.3v.4',
  'cell-tower':
    'M7.5 22 12 8l4.5 14M9 17.5h6M8.7 4.7a4.5 4.5 0 0 0 0 6.2M15.3 4.7a4.5 4.5 0 0 1 0 6.2' +
    'M5.8 2.3a8.2 8.2 0 0 0 0 11M18.2 2.3a8.2 8.2 0 0 1 0 11',
  satellite:
    'M9.5 4h5v9h-5zM1 5.5h6v6H1zM17 5.5h6v6h-6zM7 8.5h2.5M14.5 8.5H17M12 13v2M9.3 17a3.8 3.8 0 0 0 5.4 0M7 19.7a7 7 0 0 0 10 0',
}
