/** Users' text reaches the script in comments only, and without any character that means something to Tcl. */
export function comment(text: string): string {
  return `# ${text.replace(/[^A-Za-z0-9 .,:()_-]/g, '_')}`
}
