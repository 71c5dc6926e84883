import { test } from 'vitest'
import { BUDGETS } from '../src/experiments/sandbox/budgets.ts'
import { STARTING_POINTS } from '../src/experiments/sandbox/starting-points.ts'
import { WATCHDOG_SECONDS } from '../src/run/scheduler-fault.ts'
import { FLOW_FIELDS, FUNCTIONS, PATH_FIELDS, PATH_NAME_FIELDS } from '../src/run/scheduler-fields.ts'
import { LIMITS } from '../src/scenario/limits.ts'
import { formatCount, formatSize } from '../src/text/numbers.ts'
import { code, expectPageToHold, table } from './testing/pages.ts'

const namesTable = (heading, names) =>
  table(
    [heading, 'Meaning'],
    Object.entries(names).map(([name, help]) => [code(name), help]),
  )

test("the manual's names and budgets are those of the product", async () => {
  await expectPageToHold('docs/own-scheduler.md', {
    example: `\`\`\`js\n${STARTING_POINTS.roundRobin.code}\`\`\``,
    functions: namesTable('Function', FUNCTIONS),
    path: namesTable('Field of a path', { ...PATH_NAME_FIELDS, ...PATH_FIELDS }),
    flow: namesTable('Field of the flow', FLOW_FIELDS),
    budgets: table(
      ['Budget', 'Limit'],
      [
        ['Code', `${formatCount(LIMITS.codeCharacters)} characters`],
        [
          'Steps',
          `${formatCount(BUDGETS.stepsPerCall)} for each call. Unused ones are saved, up to the ${formatCount(BUDGETS.mostSteps)} that a run starts with`,
        ],
        ['Memory', `${formatSize(BUDGETS.memoryBytes)} for the interpreter and all the code of a run`],
        ['Nested calls', `${formatSize(BUDGETS.stackBytes)} of stack, which holds about 250 small calls`],
        ['Real time', `${WATCHDOG_SECONDS} s for each stretch of about a thousand packets`],
        ['`plot`', `${BUDGETS.plots} names. Further ones are left out, and the run goes on`],
        [
          '`console.log`',
          `${formatCount(BUDGETS.logLines)} lines of ${BUDGETS.logLineCharacters} characters. The rest is left out, and the run goes on`,
        ],
      ],
    ),
  })
})
