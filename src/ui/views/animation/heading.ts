import { cutToWidth, textWidth } from '../../../text/fit.ts'
import { runName } from '../../../experiments/run-names.ts'
import { flowName } from '../../../scenario/names.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import { clockWidth, paintClock } from '../../panels/timeline/Clock.tsx'
import { useDocument } from '../../store/document.ts'
import type { Part } from './part.ts'

export const HEADING_HEIGHT = 30
const [LARGE_PX, SMALL_PX, GAP_PX] = [19, 14, 12]

/** The run's name, the title and the clock, over a line that fills as the animation plays, so that a loop's start shows. */
export const heading: Part = (setting, { width, height }) => {
  const { run, flowIndex, plan, look } = setting
  const { text, muted, border } = look.palette
  // Renaming a scenario starts no new run, so only the document knows its title.
  const { title } = useDocument.getState().scenario
  const about = [run.scenario.flows.length > 1 && flowName(run.scenario.flows[flowIndex]), title]
    .filter(Boolean)
    .join(' · ')
  const pace = `${plan.speed}× speed`
  const paceRight = width - clockWidth(formatSeconds(plan.toSeconds), LARGE_PX) - GAP_PX
  const name = cutToWidth(runName(run.scenario, flowIndex), 0.6 * paceRight, { px: LARGE_PX, bold: true })
  const y = height / 2 - 3
  return (context, _, seconds) => {
    write(context, name, 0, y, { colour: text, px: LARGE_PX, bold: true })
    const left = textWidth(name, { px: LARGE_PX, bold: true }) + GAP_PX
    const room = paceRight - textWidth(pace, { px: SMALL_PX }) - GAP_PX - left
    write(context, cutToWidth(about, room, { px: SMALL_PX }), left, y + 1, {
      colour: text,
      px: SMALL_PX,
    })
    write(context, pace, paceRight, y + 1, { colour: muted, px: SMALL_PX, align: 'right' })
    paintClock(context, seconds, width, y, LARGE_PX, text)
    const share = (seconds - plan.fromSeconds) / (plan.toSeconds - plan.fromSeconds)
    fillBox(context, border, 0, height - 2, width, 2)
    fillBox(context, muted, 0, height - 2, share * width, 2)
  }
}
