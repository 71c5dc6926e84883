import { createRoot } from 'react-dom/client'
import './kit/styles/base.css'
import { keepAddressCurrent, openAddress } from './shell/address.ts'
import { App } from './shell/App.tsx'
import { applyFlags } from './shell/flags.ts'
import { listenForKeys } from './shell/keys.ts'
import { workOffline } from './shell/offline.ts'
import { keepScaleFitting } from './shell/scale.ts'
import { runClock } from './store/clock.ts'
import { keepRunCurrent } from './store/run.ts'
import { publishAppearance } from './kit/styles/palette.ts'

const flags = applyFlags(location.search)
keepScaleFitting()
publishAppearance()
openAddress(flags.autoplay)
keepAddressCurrent()
keepRunCurrent()
runClock()
listenForKeys()
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
workOffline()
