import { X } from 'lucide-react'
import { type ReactElement, useEffect } from 'react'
import { Button, IconButton } from './Button.tsx'
import { dismissNotice, type Notice, useNotices } from '../../store/notices.ts'

const INFO_MS = 12_000

function NoticeCard({ id, tone, text, action }: Notice): ReactElement {
  useEffect(() => {
    if (tone === 'error') return
    const timer = setTimeout(() => dismissNotice(id), INFO_MS)
    return () => clearTimeout(timer)
  }, [id, tone])
  const act = (): void => {
    dismissNotice(id)
    action?.run()
  }
  return (
    <div className={`card row notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <p className="grow">{text}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton label="Dismiss" icon={X} onClick={() => dismissNotice(id)} />
    </div>
  )
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices)
  return (
    <section className="notices" aria-label="Messages">
      {notices.map((notice) => (
        <NoticeCard key={notice.id} {...notice} />
      ))}
    </section>
  )
}
