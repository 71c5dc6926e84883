// A browser that translates the page puts nodes of its own in place of React's text nodes. React goes on writing to
// the ones that it made, which nobody sees, and throws when it removes one. So an element gets its own children
// back as soon as React touches them, and the browser translates it again.

interface Fiber {
  return: Fiber | null
  stateNode: { containerInfo?: unknown } | null
}

/** React's ways to change an element's children. */
const METHODS = ['appendChild', 'insertBefore', 'removeChild'] as const

const watchers = new WeakMap<Node, MutationObserver>()

/** Whether React made a node and still shows it. It has no public way to say so. */
function isMounted(node: Node): boolean {
  const key = Object.keys(node).find((name) => name.startsWith('__reactFiber$'))
  let fiber = key ? (Reflect.get(node, key) as Fiber) : undefined
  while (fiber?.return) fiber = fiber.return
  return fiber?.stateNode?.containerInfo !== undefined
}

/** React's children of an element, in their order before these changes. */
function childrenBefore(parent: Node, changes: MutationRecord[]): Node[] {
  let children: Node[] = [...parent.childNodes]
  for (const { addedNodes, removedNodes, previousSibling } of changes.toReversed()) {
    children = children.filter((child) => ![...addedNodes].includes(child))
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes)
  }
  return children.filter(isMounted)
}

/** Gives the element these children back at React's next call. What it returns does so when one of them changes. */
function restoreWhenTouched(parent: Node, own: Node[]): MutationObserver {
  const restore = (): void => {
    watcher.disconnect()
    watchers.delete(parent)
    for (const name of METHODS) Reflect.deleteProperty(parent, name)
    for (const child of [...parent.childNodes]) if (!own.includes(child)) child.remove()
    // Only what is out of place moves, so that a field among them keeps the focus.
    own.forEach((child, index) => {
      const present = parent.childNodes.item(index)
      if (present !== child) parent.insertBefore(child, present)
    })
  }
  const watcher = new MutationObserver(restore)
  for (const name of METHODS) {
    Reflect.set(parent, name, (...nodes: Node[]): unknown => {
      restore()
      return Reflect.apply(parent[name], parent, nodes)
    })
  }
  watchers.set(parent, watcher)
  return watcher
}

function noteReplacements(records: MutationRecord[]): void {
  const replacing = records.filter(({ target, removedNodes }) =>
    [...removedNodes].some((node) => node.parentNode !== target && isMounted(node)),
  )
  for (const parent of new Set(replacing.map(({ target }) => target))) {
    const changes = records.filter(({ target }) => target === parent)
    const first = changes.findIndex(({ removedNodes }) => [...removedNodes].some(isMounted))
    const own = childrenBefore(parent, changes.slice(first))
    const watcher = watchers.get(parent) ?? restoreWhenTouched(parent, own)
    for (const node of own.filter(({ isConnected }) => !isConnected))
      watcher.observe(node, { characterData: true, childList: true, subtree: true })
  }
}

export function surviveTranslation(): void {
  new MutationObserver(noteReplacements).observe(document.body, { childList: true, subtree: true })
}
