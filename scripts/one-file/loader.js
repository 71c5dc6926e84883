// Starts the page that is one file. It unpacks the app, whose script and style the policy knows by their hashes.
;(function () {
  const status = document.getElementById('unpacking')
  const payload = document.getElementById('payload')
  const waiting = status.textContent
  status.textContent = 'Loading the simulator…'

  function fail(reason) {
    status.className = 'warning'
    status.setAttribute('role', 'alert')
    status.textContent = 'CMT Lab cannot start (' + reason + '). ' + waiting
  }

  function unpack(base64) {
    const binary = atob(base64)
    const bytes = new Uint8Array(binary.length)
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
    return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'))).json()
  }

  function start({ shell, script, style, workers }) {
    const { link, home } = document.querySelector('meta[name="cmt-lab-file"]').dataset
    const addresses = {}
    // src/ui/store/surroundings.ts describes this.
    window.oneFile = {
      link,
      home,
      template: () => shell.join(payload.textContent),
      workerAddress: (name) =>
        addresses[name] ||
        (addresses[name] = URL.createObjectURL(new Blob([workers[name]], { type: 'text/javascript' }))),
    }
    document.head.append(
      Object.assign(document.createElement('style'), { textContent: style }),
      Object.assign(document.createElement('script'), { type: 'module', textContent: script }),
    )
  }

  addEventListener('error', (event) => fail(event.message))
  addEventListener('unhandledrejection', (event) => fail(event.reason))
  Promise.resolve(payload.textContent)
    .then(unpack)
    .then(start, () => fail('it could not be unpacked'))
})()
