import { Fragment, type ReactElement } from 'react'
import { FLOW_FIELDS, FUNCTIONS, PATH_FIELDS, PATH_NAME_FIELDS } from '../../../run/scheduler-fields.ts'

const GROUPS = {
  Functions: FUNCTIONS,
  'Each of the paths': { ...PATH_NAME_FIELDS, ...PATH_FIELDS },
  'The flow': FLOW_FIELDS,
}

/** All that a scheduler's code can use. */
export function Reference(): ReactElement {
  return (
    <div
      className="code-below scrolls stack small"
      role="group"
      aria-label="What the code can use"
      tabIndex={0}
    >
      {Object.entries(GROUPS).map(([heading, names]) => (
        <Fragment key={heading}>
          <h3>{heading}</h3>
          <dl className="code-reference">
            {Object.entries(names).map(([name, help]) => (
              <Fragment key={name}>
                <dt translate="no">{name}</dt>
                <dd>{help}</dd>
              </Fragment>
            ))}
          </dl>
        </Fragment>
      ))}
    </div>
  )
}
