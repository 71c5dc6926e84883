/** A map of the things most lately put in it. */
export class Cache<Value> extends Map<string, Value> {
  constructor(private readonly most: number) {
    super()
  }

  override set(key: string, value: Value): this {
    this.delete(key)
    if (this.size >= this.most) this.delete([...this.keys()][0])
    return super.set(key, value)
  }
}
