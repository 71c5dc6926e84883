import { simulate } from '../src/experiments/simulate.ts'
import { updateFlow } from '../src/scenario/edits/flows.ts'
import { FIRST_VISIT } from '../src/scenario/presets/index.ts'
import { LESSONS } from '../src/ui/views/lessons/content/index.ts'
import { expect, test } from './fixtures.ts'

const { scenario } = FIRST_VISIT
const [ill, cured] = [scenario, updateFlow(scenario, 'main', { scheme: 'smt-amfr' })].map((each) =>
  simulate(each).summary.flows[0].goodputMbps.toFixed(2),
)

test('a first visit shows CMT failing, a cure and the way back, until its welcome is dismissed', async ({
  lab,
  page,
}) => {
  await lab.open()
  await lab.press('Pause')
  await expect(lab.field('Scheme')).toHaveValue('cmt')
  await expect(lab.goodput).toHaveText(ill)
  expect(await page.getByRole('main').evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0)
  await lab.press('Try a cure: SMT')
  await expect(lab.goodput).toHaveText(cured)
  await expect(lab.panel('Welcome')).toContainText(`goodput goes from ${ill} to ${cured} Mbps`)
  await lab.press('Back to plain CMT')
  await expect(lab.goodput).toHaveText(ill)

  await lab.press('Present')
  await lab.press('Try a cure: SMT')
  await expect(page.getByRole('banner')).toContainText(`Goodput ${cured} Mbps`)
  await lab.field('Scheme').selectOption('cmt')
  await expect(page.getByRole('banner')).toContainText(`Goodput ${ill} Mbps`)
  await lab.press('Stop presenting')

  await expect(page).toHaveURL(await lab.shareLink())
  await page.reload()
  await expect(lab.button('Try a cure: SMT')).toBeVisible()
  await lab.type('Bandwidth', '1')
  await expect(lab.panel('Welcome')).not.toContainText('stall')
  await lab.press('Dismiss the welcome')
  await page.reload()
  await expect(lab.goodput).toBeVisible()
  await expect(lab.panel('Welcome')).toBeHidden()
})

test('the welcome starts lesson 1, and Sweep and Models open on results @long', async ({ lab, page }) => {
  await lab.open()
  await lab.press('Sweep')
  await expect(page.getByRole('figure')).toHaveCount(5)
  await expect(lab.panel('Sweep results')).toContainText('150 runs in')
  await lab.press('Models')
  await expect(lab.field('Loss')).toHaveValue('1%')
  await lab.field('Plot against').selectOption('delayMs')
  await expect(lab.panel('Inputs')).toContainText('This scenario has none')
  await lab.press('Watch')
  await lab.press('Start lesson 1')
  await expect(page.getByText(LESSONS[0].title).first()).toBeVisible()
  await expect(lab.panel('Timeline')).toBeVisible()
})

test('a link with settings of the models keeps its scenario’s own loss', async ({ lab }) => {
  await lab.openScenario(scenario, { view: 'models', settings: { models: { varied: 'delayMs' } } })
  await expect(lab.field('Loss')).toHaveValue('0%')
})
