/** Enough for a slide at full screen, or a column of print. */
const PIXELS_PER_UNIT = 3

export function svgBlob(svg: string): Blob {
  return new Blob([svg], { type: 'image/svg+xml' })
}

export async function svgToPng(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgBlob(svg)) })
  try {
    await image.decode()
    const canvas = new OffscreenCanvas(image.width * PIXELS_PER_UNIT, image.height * PIXELS_PER_UNIT)
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
    return await canvas.convertToBlob()
  } finally {
    URL.revokeObjectURL(image.src)
  }
}
