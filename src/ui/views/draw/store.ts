import { create } from 'zustand'
import type { NodeType, Point } from '../../../scenario/edits/nodes.ts'
import type { Scenario } from '../../../scenario/types.ts'
import type { Box, Snapped } from './layout.ts'

export interface Item {
  kind: 'node' | 'link' | 'flow'
  id: string
}

/** What a gesture will do when it ends. The scenario changes only then, so that it is one step of Undo. */
export type Preview =
  | { kind: 'move'; places: Map<string, Point>; snapped: Snapped }
  /** A new node, linked to the node `from` if there is one. */
  | { kind: 'place'; type: NodeType; snapped: Snapped; from?: string }
  /** A link or flow on its way to a point of the screen, at which the node `target` may be. */
  | { kind: 'pull'; from: string; to: Point; target?: string }
  | { kind: 'marquee'; box: Box }

interface Drawing {
  selected: Item[]
  /** A node that has only been placed or moved is selected, but shows no card. */
  showsCard: boolean
  /** The card then lets clicks through, to what is to be added to the selection. */
  isShiftHeld: boolean
  renaming: Item | undefined
  /** Where on the screen the context menu is open. It is for the selection, or else for that empty place. */
  menu: Point | undefined
  preview: Preview | undefined
}

export const useDrawing = create<Drawing>(() => ({
  selected: [],
  showsCard: false,
  isShiftHeld: false,
  renaming: undefined,
  menu: undefined,
  preview: undefined,
}))

export function isSame(a: Item | undefined, b: Item | undefined): boolean {
  return a !== undefined && a.kind === b?.kind && a.id === b.id
}

export function includes(items: Item[], item: Item): boolean {
  return items.some((each) => isSame(each, item))
}

export function idsOf(items: Item[], kind: Item['kind']): string[] {
  return items.filter((item) => item.kind === kind).map(({ id }) => id)
}

export function itemsOf({ nodes, links, flows }: Pick<Scenario, 'nodes' | 'links' | 'flows'>): Item[] {
  const lists = [
    ['node', nodes],
    ['link', links],
    ['flow', flows],
  ] as const
  return lists.flatMap(([kind, list]) => list.map(({ id }) => ({ kind, id })))
}

export function selectItems(selected: Item[], showsCard = true): void {
  useDrawing.setState({ selected, showsCard })
}

export function setPreview(preview: Preview | undefined): void {
  useDrawing.setState({ preview })
}

/** The node, link or flow that an element of the drawing belongs to. */
export function itemAt(target: EventTarget | null): Item | undefined {
  const { kind, id } = (target as Element | null)?.closest?.<HTMLElement>('[data-kind]')?.dataset ?? {}
  return id === undefined ? undefined : { kind: kind as Item['kind'], id }
}

/** Gives the focus to an item, or else to the sheet. */
export function focusOn(item?: Item): void {
  const sheet = document.querySelector<HTMLElement>('.draw-sheet')
  const controls = [...(sheet?.querySelectorAll<HTMLElement>('[data-kind][tabindex]') ?? [])]
  ;(controls.find((control) => isSame(itemAt(control), item)) ?? sheet)?.focus({ preventScroll: true })
}
