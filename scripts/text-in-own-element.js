// A lint rule that lets the page survive being translated.
//
// A browser that translates a page puts nodes of its own in place of React's text nodes. React then updates text that
// nobody sees, and throws when it removes a text node or inserts something before one. It does neither to a text that
// is the only child of its element, which it writes through the element.
import ts from 'typescript'

const TEXT_TYPES = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike

/** JSX drops white space that spans lines, and comments. */
function isRendered(child) {
  if (child.type === 'JSXText') return !/^\s*\n\s*$/.test(child.value)
  return child.expression?.type !== 'JSXEmptyExpression'
}

function isFixedText(child) {
  return child.type === 'JSXText' || typeof child.expression?.value === 'string'
}

function isFragment(node) {
  return node.type === 'JSXFragment' || node.openingElement.name.name === 'Fragment'
}

export default {
  meta: {
    type: 'problem',
    messages: {
      shared:
        'A translated page would lose this text. Make it the only child of an element, such as a <span>.',
    },
  },
  create(context) {
    const services = context.sourceCode.parserServices
    const checker = services.program.getTypeChecker()

    /** A `ReactNode` is checked where it is written, and not where it is passed on. */
    function canBeText(type) {
      if (type.aliasSymbol?.name === 'ReactNode') return false
      if (type.isUnion())
        return !type.types.some((each) => each.symbol?.name === 'ReactPortal') && type.types.some(canBeText)
      if (checker.isArrayType(type)) return checker.getTypeArguments(type).some(canBeText)
      // `name && <b>…</b>` may give "", which makes no node.
      return (type.flags & TEXT_TYPES) !== 0 && type.value !== ''
    }

    const isChangingText = (child) =>
      child.type === 'JSXExpressionContainer' &&
      !isFixedText(child) &&
      canBeText(services.getTypeAtLocation(child.expression))

    function check(parent) {
      const children = parent.children.filter(isRendered)
      if (children.length === 1 && !isFragment(parent)) return
      children.forEach((child, index) => {
        const before = children[index - 1]
        const isSafeIfFixed =
          !isFragment(parent) && (!before || before.type === 'JSXElement' || isFixedText(before))
        if (isFixedText(child) ? !isSafeIfFixed : isChangingText(child))
          context.report({ node: child, messageId: 'shared' })
      })
    }
    return { JSXElement: check, JSXFragment: check }
  },
}
