import { type ComponentType, type ReactElement, useEffect, useState } from 'react'
import { useRun } from '../../store/run.ts'

/** A hidden tab paints nothing, and waits only this long. */
const LONGEST_FRAME_MS = 500

function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve))
    setTimeout(resolve, LONGEST_FRAME_MS)
  })
}

/**
 * A component whose code is fetched only once the first run is on screen. React's own `lazy` would fetch it at
 * once, and then hold it back for 300 ms.
 */
export function afterFirstRun<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  placeholder: ReactElement | null = null,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined
  return function Later(props) {
    const isDue = useRun(({ run, held }) => run !== null || held !== null)
    const [outcome, setOutcome] = useState<{ failure?: unknown }>()
    useEffect(() => {
      if (!isDue || outcome) return
      const show = (component: ComponentType<Props>): void => {
        Loaded = component
        setOutcome({})
      }
      afterPaint()
        .then(load)
        .then(show, (failure) => setOutcome({ failure }))
    }, [isDue, outcome])
    if (outcome?.failure) throw outcome.failure
    return Loaded ? <Loaded {...props} /> : placeholder
  }
}
