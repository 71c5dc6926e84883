import type { ReactElement, SVGProps } from 'react'
import type { NodeType } from '../../../scenario/edits/nodes.ts'
import { ICON_LINE_WIDTH, ICON_PATHS, ICON_SIDE } from '../../kit/canvas/icons.ts'

const PATHS: Record<NodeType, string> = {
  ...ICON_PATHS,
  host: 'M4.5 4h15A1.5 1.5 0 0 1 21 5.5v9a1.5 1.5 0 0 1-1.5 1.5h-15A1.5 1.5 0 0 1 3 14.5v-9A1.5 1.5 0 0 1 4.5 4zM12 16v4M8 20h8',
  router: 'M4 8.5h16M16 4.5l4 4-4 4M20 15.5H4M8 11.5l-4 4 4 4',
}

export function TypeIcon({ type, ...rest }: { type: NodeType } & SVGProps<SVGSVGElement>): ReactElement {
  return (
    <svg viewBox={`0 0 ${ICON_SIDE} ${ICON_SIDE}`} aria-hidden {...rest}>
      <path
        d={PATHS[type]}
        fill="none"
        stroke="currentColor"
        strokeWidth={ICON_LINE_WIDTH}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  )
}
