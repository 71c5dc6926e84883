// One script for all that `later.tsx` names.
export { ChartsPanel } from './charts/ChartsPanel.tsx'
export { Feed, LatestHappening } from './feed/Feed.tsx'
export { Controls } from './side/Controls.tsx'
export { Headline } from './side/Headline.tsx'
export { PanelMenu } from './timeline/PanelMenu.tsx'
