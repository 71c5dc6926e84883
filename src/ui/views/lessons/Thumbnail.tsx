import type { ReactElement } from 'react'

const CELL = { width: 12, height: 16, rowHeight: 22 }

/** The colour that each letter of a thumbnail stands for. A capital is a packet that waits in a queue. */
const FILLS: Partial<Record<string, string>> = {
  a: 'var(--path-0)',
  b: 'var(--path-1)',
  c: 'color-mix(in srgb, var(--path-1) 30%, var(--surface))',
  t: 'var(--muted)',
  '.': 'var(--border)',
  0: 'var(--zone-0)',
  1: 'var(--zone-1)',
  2: 'var(--zone-2)',
}

/** What is drawn with a line: unused time, an ack, and a cut. */
const STROKES: Partial<Record<string, [outline: string, colour: string]>> = {
  '/': ['M0 16 12 0M0 8 6 0M6 16 12 8', 'var(--trouble)'],
  '<': ['M9 4 3 8 9 12Z', 'var(--muted)'],
  x: ['M1 2 11 14M11 2 1 14', 'var(--text)'],
}

function Cell({ letter }: { letter: string }): ReactElement | null {
  const [stroke, fill] = [STROKES[letter], FILLS[letter.toLowerCase()]]
  if (stroke) return <path d={stroke[0]} fill="none" strokeWidth={1.5} style={{ stroke: stroke[1] }} />
  const width = /[A-Z]/.test(letter) ? CELL.width / 2 : /\d/.test(letter) ? CELL.width + 1 : CELL.width - 1
  return fill ? <rect width={width} height={CELL.height} rx={1.5} style={{ fill }} /> : null
}

/** A lesson's subject as a small sketch, in the shapes and colours of the real picture. */
export function Thumbnail({ rows }: { rows: string[] }): ReactElement {
  const viewBox = `0 0 ${rows[0].length * CELL.width} ${(rows.length - 1) * CELL.rowHeight + CELL.height}`
  return (
    <svg className="lesson-thumbnail" viewBox={viewBox} aria-hidden>
      {rows.flatMap((cells, row) =>
        [...cells].map((letter, column) => (
          <g key={`${row} ${column}`} transform={`translate(${column * CELL.width} ${row * CELL.rowHeight})`}>
            <Cell letter={letter} />
          </g>
        )),
      )}
    </svg>
  )
}
