/**
 * Finds what the page's own CSS and scripts use that one of the stated browsers lacks, by MDN's compatibility data.
 * Syntax is left out, since the build rewrites it for those browsers.
 */
import data, { type CompatStatement, type Identifier } from '@mdn/browser-compat-data'
import postcss from 'postcss'
import ts from 'typescript'

export type Browsers = Partial<Record<keyof CompatStatement['support'], number>>

/** Whether some browser has no version of a feature by then that works without a flag or a prefix. */
function isMissing(feature: Identifier | undefined, browsers: Browsers): boolean {
  const support = feature?.__compat?.support
  if (!support) return false
  return Object.entries(browsers).some(
    ([browser, version]) =>
      ![support[browser as keyof Browsers] ?? []]
        .flat()
        .some(
          ({ version_added: added, flags, prefix, alternative_name: otherName }) =>
            !flags && !prefix && !otherName && parseFloat(String(added).replace('≤', '')) <= version,
        ),
  )
}

/** Every entry of the data under a name, however deep. */
function entriesNamed(parent: Identifier, name: string): Identifier[] {
  return Object.entries(parent).flatMap(([key, child]) =>
    key === '__compat'
      ? []
      : [...(key === name ? [child as Identifier] : []), ...entriesNamed(child as Identifier, name)],
  )
}

const matches = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map(([, name]) => name)

export function missingInCss(source: string, browsers: Browsers): string[] {
  const { properties, selectors, types, 'at-rules': atRules } = data.css
  const missing: string[] = []
  const check = (name: string, ...features: (Identifier | undefined)[]): void => {
    if (features.length > 0 && features.every((feature) => isMissing(feature, browsers))) missing.push(name)
  }
  postcss.parse(source).walk((node) => {
    if (node.type === 'rule')
      for (const name of matches(node.selector, /::?([a-z-]+)/g)) check(`:${name}`, selectors[name])
    if (node.type === 'atrule') {
      check(`@${node.name}`, atRules[node.name])
      for (const name of matches(node.params, /([a-z-]+) ?[:<>()]/g))
        check(`@${node.name} ${name}`, atRules[node.name]?.[name])
      if (node.params.includes('style('))
        check('@container style()', atRules.container.style_queries_for_custom_properties)
    }
    if (node.type !== 'decl') return
    const { prop, value } = node
    if (isMissing(properties[prop], browsers)) return void missing.push(prop)
    // The data lists the keywords of a shorthand under its longhands.
    const family = Object.keys(properties).filter(
      (name) => name.startsWith(`${prop}-`) && !isMissing(properties[name], browsers),
    )
    for (const word of matches(value, /(?<![\w-])([a-z][a-z-]*)(?![\w(-])/g)) {
      const own = properties[prop]?.[word]
      check(`${prop}: ${word}`, ...(own ? [own] : family.flatMap((name) => properties[name][word] ?? [])))
    }
    for (const name of matches(value, /([a-z-]+)\(/g)) check(`${name}()`, ...entriesNamed(types, name))
    for (const unit of matches(value, /\d([a-z]+)/g)) check(`the unit ${unit}`, types.length[unit])
    if (/\(from /.test(value)) check('relative colours', types.color.rgb.relative_syntax)
  })
  return missing
}

/** A type's name and those of its bases, under one of which the data lists its members. */
function ownersOf(type: ts.Type, checker: ts.TypeChecker): string[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((part) => ownersOf(part, checker))
  const symbol = checker.getApparentType(type).getSymbol()
  const declared = symbol && checker.getDeclaredTypeOfSymbol(symbol)
  const bases = declared?.isClassOrInterface() ? checker.getBaseTypes(declared) : []
  return [symbol?.name ?? '', ...bases.flatMap((base) => ownersOf(base, checker))]
}

function featureOf(owner: string, member: string): Identifier | undefined {
  const name = owner.replace(/^Readonly|Constructor$/, '').replace(/^\w+\d+Array$/, 'TypedArray')
  const api = data.api[name]
  return api?.[member] ?? api?.[`${member}_static`] ?? data.javascript.builtins[name]?.[member]
}

/** The globals and members that the type checker finds in TypeScript's own library, each with the file that uses it. */
export function missingInScripts(program: ts.Program, files: string[], browsers: Browsers): string[] {
  const checker = program.getTypeChecker()
  const isBuiltIn = (node: ts.Node): boolean =>
    checker
      .getSymbolAtLocation(node)
      ?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())) ?? false
  // Only a name that is missing somewhere is worth the type checker's time.
  const suspects = new Set(
    Object.entries({ ...data.api, ...data.javascript.builtins }).flatMap(([owner, members]) =>
      Object.entries({ ...members, [owner]: members }).flatMap(([name, feature]) =>
        isMissing(feature as Identifier, browsers) ? name.replace('_static', '') : [],
      ),
    ),
  )
  const missing = new Set<string>()
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node)) return
    ts.forEachChild(node, visit)
    if (!ts.isIdentifier(node) || !suspects.has(node.text) || !isBuiltIn(node)) return
    const { parent, text } = node
    const object =
      ts.isPropertyAccessExpression(parent) && parent.name === node ? parent.expression : undefined
    const owner =
      object &&
      [...ownersOf(checker.getTypeAtLocation(object), checker), object.getText()].find((name) =>
        featureOf(name, text),
      )
    const global = data.api[text] ?? data.javascript.builtins[text] ?? data.api.Window[text]
    if (isMissing(object ? featureOf(owner ?? '', text) : global, browsers))
      missing.add(`${node.getSourceFile().fileName}: ${owner ? `${owner}.` : ''}${text}`)
  }
  for (const file of files) visit(program.getSourceFile(file) as ts.SourceFile)
  return [...missing]
}
