export const PAPER_FONT = 'Inter, Helvetica, Arial, sans-serif'

/** Replaces the characters that XML forbids outright. */
export function withoutForbidden(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
}
