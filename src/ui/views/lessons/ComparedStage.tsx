import type { ReactElement, ReactNode } from 'react'
import { NeedsFlow } from '../../kit/workbench/NeedsFlow.tsx'
import { useLayout } from '../../store/layout.ts'
import { CompareStage } from '../compare/CompareView.tsx'
import type { CompareSettings } from '../compare/variants.ts'

interface Props {
  guide: ReactNode
  settings: CompareSettings
  onChange: (changes: Partial<CompareSettings>) => void
}

/** The Compare view, with a lesson's card beside it as in Watch. */
export default function ComparedStage({ guide, settings, onChange }: Props): ReactElement {
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  return (
    <div className={hidesFuture ? 'watch compared hides-future' : 'watch compared'}>
      <div className="watch-side">{guide}</div>
      <div className="watch-main">
        <NeedsFlow>{(subject) => <CompareStage {...subject} {...{ settings, onChange }} />}</NeedsFlow>
      </div>
    </div>
  )
}
