import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'
import { startPage } from './start.ts'

startPage()
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
