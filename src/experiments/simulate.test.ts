import { expect, test } from 'vitest'
import { fingerprints } from './testing/fingerprints.ts'

// A shared link must go on showing the same run. After a correction, renew these with `npx vitest run simulate --update`.
test('no run has changed by accident', async () => {
  await expect(`${JSON.stringify(await fingerprints(), null, 2)}\n`).toMatchFileSnapshot(
    'fixtures/fingerprints.json',
  )
})
