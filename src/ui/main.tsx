import { createRoot } from 'react-dom/client'
import './kit/styles/base.css'
import { App } from './shell/App.tsx'
import { startPage } from './shell/start.ts'

startPage()
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
