import AxeBuilder from '@axe-core/playwright'
import { STARTING_POINTS } from '../src/experiments/sandbox/starting-points.ts'
import { scripted } from '../src/experiments/sandbox/testing/scripts.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const dialog = (open) => async (lab) => {
  await open(lab)
  await expect(lab.page.getByRole('dialog')).toBeVisible()
}
const shows = (lab, text) => expect(lab.page.getByText(text).first()).toBeVisible()

/** Each state is reached from the one before it. */
const STATES = {
  watch: (lab) => shows(lab, 'Best single path'),
  menu: async (lab) => {
    await lab.press(/^Scenario:/)
    await expect(lab.page.getByRole('menu')).toBeVisible()
  },
  gallery: dialog((lab) => lab.menu('Gallery')),
  advanced: async (lab) => {
    await lab.openPreset(PRESETS[2].title)
    await lab.press('Pause')
    await lab.scrub(0.45)
    await lab.show('Sequence diagram')
    for (const title of ['Advanced', 'Sharing the paths', 'Flows and events']) await lab.unfold(title)
  },
  inspector: async (lab) => {
    await lab.button(/^Link wifi \(/).press('Enter')
    await shows(lab, 'Change from now on')
  },
  'trace-sketch': dialog(async (lab) => {
    await lab.press('Sketch a rate…')
    await expect(lab.page.getByRole('slider', { name: 'Rate over time' })).toContainText('mean')
  }),
  'trace-file': dialog(async (lab) => {
    const chooser = lab.page.waitForEvent('filechooser')
    await lab.press('Load a trace…')
    const buffer = Buffer.from('0;500\n1;0\n2;2500\n')
    await (await chooser).setFiles({ name: 'bus.csv', mimeType: 'text/csv', buffer })
    await lab.field('Unit of rate').selectOption('kbit/s')
    await shows(lab, 'Mean 1 Mbps over 3 s')
  }),
  share: dialog(async (lab) => {
    await lab.press('Share')
    for (const title of ['QR code', 'Embed']) await lab.unfold(title)
  }),
  export: dialog((lab) => lab.press('Export')),
  animation: dialog(async (lab) => {
    for (const name of ['Export', 'GIF or MP4…']) await lab.press(name)
    await expect(lab.field('Width')).toBeVisible()
  }),
  help: dialog((lab) => lab.press('Keys and glossary')),
  results: dialog((lab) => lab.press('All results')),
  table: dialog((lab) => lab.menu('Edit as a table')),
  json: dialog((lab) => lab.menu('Edit as JSON')),
  library: dialog((lab) => lab.menu('Kept in this browser')),
  notes: dialog((lab) => lab.menu('Title and notes')),
  about: dialog(async (lab) => {
    await lab.menu('About CMT Lab')
    await expect(lab.field('Licences')).toHaveValue(/mediabunny/)
  }),
  draw: async (lab) => {
    await lab.press('Draw')
    await lab
      .button(/^Link /)
      .first()
      .press('Enter')
    await expect(lab.button('Watch it run')).toBeVisible()
  },
  scheduler: async (lab) => {
    await lab.press('Watch')
    await lab.openScenario(scripted(STARTING_POINTS.minRtt.code))
    await expect(lab.page.getByRole('textbox', { name: 'The scheduler’s code' })).toBeVisible()
  },
  compare: async (lab) => {
    await lab.openPreset(PRESETS[0].title)
    await lab.press('Compare')
    await shows(lab, 'B: SMT-AMFR')
    await lab.scrub(0.4)
  },
  ranking: async (lab) => {
    await lab.press('Best for this network')
    await shows(lab, 'more goodput than yours')
  },
  sweep: async (lab) => {
    await lab.press('Sweep')
    await lab.press('Start 150 runs')
    await shows(lab, '150 runs in')
  },
  heat: (lab) => lab.field('Heat map').check(),
  claims: async (lab) => {
    await lab.press('Published claims')
    await shows(lab, 'Cao et al. 2015')
  },
  claim: async (lab) => {
    for (const name of ['The full table', /^SMT-MFR beats CMT/]) await lab.press(name)
    await shows(lab, 'Likely reason')
  },
  models: async (lab) => {
    await lab.press('Models')
    await lab.type('Loss', '1%')
    await expect(lab.page.locator('[aria-busy=true]')).toHaveCount(0)
    await expect(lab.page.getByText('simulating…')).toHaveCount(0)
  },
  lessons: async (lab) => {
    await lab.press('Lessons')
    await shows(lab, 'Lesson 9')
  },
  lesson: async (lab) => {
    await lab.press(/Receive-buffer blocking/)
    await lab.press('About 1.4 Mbps')
    await expect(lab.panel('Lesson').getByRole('status')).toBeVisible()
  },
  challenge: async (lab) => {
    for (const name of ['Next', 'Next', 'Next', 'Show answer', 'Next']) await lab.press(name)
    await shows(lab, '(now ')
  },
  'hand-in': dialog((lab) => lab.press('Hand in')),
  writer: async (lab) => {
    for (const name of ['Leave the lesson', 'Make a lesson', 'Save this moment', 'Make it multiple choice'])
      await lab.press(name)
    await lab.field('Choice 1 is right').check()
  },
  'challenge-writer': async (lab) => {
    for (const name of ['Challenge', 'Set a challenge on this scenario']) await lab.press(name)
    await lab.field('Allow a setting').selectOption('flows.main.scheme')
    await shows(lab, 'start: ')
  },
  'share-lesson': dialog((lab) => lab.press('Share the lesson')),
  marks: async (lab) => {
    for (const name of ['Back to the lessons', 'Mark hand-ins']) await lab.press(name)
    await lab.field('Hand-ins').fill(`Ada,${encodeLink({ scenario: PRESETS[0].scenario })}\nBo,`)
    await lab.press('Mark these')
    await shows(lab, '2 hand-ins')
  },
  present: async (lab) => {
    await lab.open(`?present#${encodeLink({ scenario: PRESETS[0].scenario, playheadSeconds: 20 })}`)
    await expect(lab.page.locator('.key-sentence')).toBeVisible()
  },
}

const SIZES = [
  [1280, 720],
  [390, 844],
  [1920, 1080],
]

// The pictures in test-results are for looking at after a change to the page.
for (const colorScheme of ['light', 'dark']) {
  for (const [width, height] of SIZES) {
    test.describe(() => {
      test.use({ colorScheme, viewport: { width, height } })

      test(`every view fits and passes axe at ${width}×${height}, ${colorScheme} @matrix`, async ({
        lab,
        page,
      }) => {
        await lab.openScenario(PRESETS[0].scenario, { playheadSeconds: 7.3 })
        for (const [name, reach] of Object.entries(STATES)) {
          await reach(lab)
          const { violations } = await new AxeBuilder({ page }).analyze()
          expect
            .soft(
              violations.map(
                ({ id, nodes }) =>
                  `${name}: ${id} at ${nodes.map(({ html }) => html.slice(0, 120)).slice(0, 2)}`,
              ),
            )
            .toEqual([])
          const overflow = await page.evaluate(() =>
            [document.documentElement, document.querySelector('main')].map(
              (box) => box.scrollWidth - box.clientWidth,
            ),
          )
          expect.soft(overflow, name).toEqual([0, 0])
          if (width > 1000 && ['watch', 'present'].includes(name))
            expect
              .soft(
                await page.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight),
                name,
              )
              .toBe(0)
          await page.screenshot({ path: `test-results/views/${name}-${width}-${colorScheme}.png` })
          if (await page.getByRole('dialog').or(page.getByRole('menu')).isVisible())
            await page.keyboard.press('Escape')
        }
      })
    })
  }
}
