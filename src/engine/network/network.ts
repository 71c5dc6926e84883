import { TracePlayer } from './trace-player.ts'
import { afterChange, traceOf, wayOf } from '../../scenario/link-ways.ts'
import { followLinks } from '../../scenario/routes.ts'
import type { Flow, Link, LinkChange } from '../../scenario/types.ts'
import type { LinkSummary } from '../../run/summary.ts'
import type { World } from './world.ts'
import { Channel } from './channel.ts'
import { Ledger } from './ledger.ts'
import { DropOrder, type Wanted } from './drop-order.ts'

/** The links of a scenario. Nodes need no state: each packet carries its route. */
export class Network {
  readonly channels: Channel[]
  /** As the events so far have left them. */
  private readonly links: Link[]
  /** By channel. */
  private readonly players: (TracePlayer | undefined)[]

  constructor(
    private readonly world: World,
    links: Link[],
  ) {
    this.channels = links.flatMap((link, index) => [
      new Channel(world, link, 2 * index),
      new Channel(world, link, 2 * index + 1),
    ])
    this.links = [...links]
    this.players = this.channels.map((channel) => {
      const trace = traceOf(links[channel.index >> 1], channel.index % 2 === 1)
      return trace && new TracePlayer(world.queue, channel, trace)
    })
  }

  /** The channels of a flow's path, there and back. */
  channelsAlong(flow: Flow, linkIds: string[] = []): { there: Channel[]; back: Channel[] } {
    const hops = followLinks(this.links, linkIds, flow.from, flow.to)
    if (!hops)
      throw new Error(`A path of flow "${flow.id}" does not lead from "${flow.from}" to "${flow.to}"`)
    const indexes = hops.map(({ linkIndex, reverse }) => 2 * linkIndex + Number(reverse))
    return {
      there: indexes.map((index) => this.channels[index]),
      back: indexes.map((index) => this.channels[index ^ 1]).reverse(),
    }
  }

  /** An account of the capacity of a flow's paths, each given by its channels. */
  openLedger(flowIndex: number, flows: number, routes: Channel[][]): Ledger {
    return new Ledger(this.world, flowIndex, flows, routes)
  }

  change({ link, set }: LinkChange): void {
    const index = this.links.findIndex(({ id }) => id === link)
    const changed = (this.links[index] = afterChange(this.links[index], set))
    for (const reverse of [false, true]) {
      const channel = this.channelOf(link, reverse)
      const { bandwidthMbps, delayMs, trace } = wayOf(changed, reverse)
      if (!trace) this.players[channel.index]?.stop()
      channel.change({
        up: set.up,
        delayMs,
        ...(!trace && { bandwidthMbps }),
        ...(!reverse && { loss: set.loss }),
      })
    }
    for (const reverse of [false, true]) this.channelOf(link, reverse).meter?.noteChange()
  }

  drop(linkId: string, reverse: boolean, wanted: Wanted): void {
    this.channelOf(linkId, reverse).drop(new DropOrder(wanted))
  }

  summarise(): LinkSummary[] {
    return this.links.map(({ id }, index) => ({
      id,
      forward: this.channels[2 * index].summarise(),
      reverse: this.channels[2 * index + 1].summarise(),
    }))
  }

  private channelOf(linkId: string, reverse: boolean): Channel {
    return this.channels[2 * this.links.findIndex(({ id }) => id === linkId) + Number(reverse)]
  }
}
